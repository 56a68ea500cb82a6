import * as sys from 'fanlight/sys'
import text from './cases/str.jsonl?raw'
import { conformanceSuite } from './suite.js'

conformanceSuite('str', text, { sys })
