import * as sys from 'fanlight/sys'
import text from './cases/time.jsonl?raw'
import { conformanceSuite } from './suite.js'

conformanceSuite('time', text, { sys })
