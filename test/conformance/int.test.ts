import * as sys from 'fanlight/sys'
import text from './cases/int.jsonl?raw'
import { conformanceSuite } from './suite.js'

conformanceSuite('int', text, { sys })
