import * as sys from 'fanlight/sys'
import text from './cases/uri.jsonl?raw'
import { conformanceSuite } from './suite.js'

conformanceSuite('uri', text, { sys })
