import * as haystack from 'fanlight/haystack'
import * as sys from 'fanlight/sys'
import text from './cases/zinc.jsonl?raw'
import { conformanceSuite } from './suite.js'

conformanceSuite('zinc', text, { sys, haystack })
