import { CsvInStream, JsonInStream } from 'fanlight/util'
import text from './cases/util.jsonl?raw'
import { conformanceSuite } from './suite.js'

conformanceSuite('util', text, {
  'json.read': (json) => new JsonInStream(json).readJson(),
  'csv.read': (csv) => new CsvInStream(csv).readAllRows(),
})
