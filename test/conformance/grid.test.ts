import * as haystack from 'fanlight/haystack'
import * as sys from 'fanlight/sys'
import text from './cases/grid.jsonl?raw'
import { conformanceSuite } from './suite.js'

conformanceSuite('grid', text, { sys, haystack })
