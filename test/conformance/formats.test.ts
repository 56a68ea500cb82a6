import * as haystack from 'fanlight/haystack'
import text from './cases/formats.jsonl?raw'
import { conformanceSuite } from './suite.js'

conformanceSuite('formats', text, { haystack })
