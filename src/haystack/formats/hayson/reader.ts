import type { Dict } from '../../dict/dict.js'
import type { Grid } from '../../grid/grid.js'
import type { Val } from '../../values/val.js'
import { Scanner } from '../../zinc/scanner.js'
import { DecoderV3 } from './decoder-v3.js'
import { DecoderV4 } from './decoder-v4.js'
import { isObject, type Decoder } from './decoder.js'
import { Fault } from './fault.js'
import { offsetOfPath, syntaxFault } from './json-place.js'

function parseJson(text: string): unknown {
  try {
    return JSON.parse(text)
  } catch (err) {
    if (!(err instanceof SyntaxError)) throw err
    const { offset, expected } = syntaxFault(text)
    return new Scanner(text, 'Hayson').failExpecting(expected, offset)
  }
}

/** Runs `decode` with the version's decoder, and gives a fault its line and column. */
function decodeAs<T>(version: 3 | 4, text: string, decode: (decoder: Decoder) => T): T {
  try {
    return decode(version === 3 ? new DecoderV3() : new DecoderV4())
  } catch (err) {
    const fault = Fault.under(null, err)
    if (!(fault instanceof Fault)) throw fault
    const reason = fault.path.length > 0 ? `${fault.message} (at ${fault.pathText})` : fault.message
    return new Scanner(text, 'Hayson').fail(reason, offsetOfPath(text, fault.path))
  }
}

export function readHaysonVal(text: string, version: 3 | 4): Val {
  const json = parseJson(text)
  return decodeAs(version, text, (decoder) => decoder.val(json))
}

/** Some writers of version 4 leave out the grid's own `_kind`, so a `_kind` anywhere tells that version. */
export function readHaysonGrid(text: string, version?: 3 | 4): Grid {
  const json = parseJson(text)
  version ??= (isObject(json) && '_kind' in json) || (text.includes('_kind"') && /"_kind"\s*:/.test(text)) ? 4 : 3
  return decodeAs(version, text, (decoder) => decoder.grid(json))
}

/** A list of dicts, in version 4, which also reads plain JSON. */
export function readHaysonRecords(text: string): Dict[] {
  const json = parseJson(text)
  return decodeAs(4, text, (decoder) => decoder.records(json))
}
