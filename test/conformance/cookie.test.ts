import * as web from 'fanlight/web'
import text from './cases/cookie.jsonl?raw'
import { conformanceSuite } from './suite.js'

conformanceSuite('cookie', text, { web })
