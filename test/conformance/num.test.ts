import * as haystack from 'fanlight/haystack'
import text from './cases/num.jsonl?raw'
import { conformanceSuite } from './suite.js'

conformanceSuite('num', text, { haystack })
