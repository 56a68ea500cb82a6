import { xetoCalls } from '../xeto/support.js'
import text from './cases/xeto.jsonl?raw'
import { conformanceSuite } from './suite.js'

/** The byte 7 and then any but 0 may be a code from Haxall's table. test/xeto/haxall.node.test.ts runs those cases. */
function needsNoTable(line) {
  const { call, args, is } = JSON.parse(line)
  return !/^(?:..)*?07(?!00)/.test(call === 'xeto.read' ? args[0] : is)
}

conformanceSuite('xeto, without constants', text.trim().split('\n').filter(needsNoTable).join('\n'), xetoCalls({}))
