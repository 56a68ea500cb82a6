import { ParseErr } from '../../../sys/errors.js'
import type { Dict } from '../../dict/dict.js'
import type { Grid } from '../../grid/grid.js'
import type { Val } from '../../values/val.js'
import { Scanner } from '../../zinc/scanner.js'
import { DecoderV3 } from './decoder-v3.js'
import { DecoderV4 } from './decoder-v4.js'
import { isObject, type Decoder } from './decoder.js'
import { Fault } from './fault.js'
import { readInParts } from './in-parts.js'
import { jsonCopy } from './json-copy.js'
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

const decoderFor = (version: 3 | 4): Decoder => (version === 3 ? new DecoderV3() : new DecoderV4())

/** Runs `decode` with the version's decoder, and gives a fault its line and column. */
function decodeAs<T>(version: 3 | 4, text: string, decode: (decoder: Decoder) => T): T {
  try {
    return decode(decoderFor(version))
  } catch (err) {
    const fault = Fault.under(null, err)
    if (!(fault instanceof Fault)) throw fault
    return new Scanner(text, 'Hayson').fail(fault.reason, offsetOfPath(text, fault.path))
  }
}

export function readHaysonVal(text: string, version: 3 | 4): Val {
  const json = parseJson(text)
  return decodeAs(version, text, (decoder) => decoder.val(json))
}

/** Some writers of version 4 leave out the grid's own `_kind`, so a `_kind` anywhere tells that version. */
export const namesKind = (text: string): boolean => text.includes('_kind"') && /"_kind"\s*:/.test(text)

export function readHaysonGrid(text: string, version?: 3 | 4): Grid {
  const versionOf = (json: unknown): 3 | 4 =>
    version ?? ((isObject(json) && '_kind' in json) || namesKind(text) ? 4 : 3)
  const grid = readInParts(text, (head) => decoderFor(versionOf(head)))
  if (grid !== null) return grid
  const json = parseJson(text)
  return decodeAs(versionOf(json), text, (decoder) => decoder.grid(json))
}

/** Whether some value of these records is a marker, or a ref, number or time as only version 3 would write it. */
function showsVersion3(records: unknown): boolean {
  const isEncoded = (val: unknown): boolean =>
    typeof val === 'string' && /^(?:m:$|r:[\w:.~-]+(?: |$)|n:-?\d|[td]:\d{4}-\d\d-\d\d)/.test(val)
  return Array.isArray(records) && records.some((record) => isObject(record) && Object.values(record).some(isEncoded))
}

/** A list of dicts in either version. Plain JSON is read as version 4, which leaves its strings as they are. */
export function readHaysonRecords(text: string): Dict[] {
  const json = parseJson(text)
  return decodeAs(!namesKind(text) && showsVersion3(json) ? 3 : 4, text, (decoder) => decoder.records(json))
}

/** A value from data that is already parsed. With no text, a fault has only its path. */
export function readHaysonData(data: unknown, version: 3 | 4): Val {
  try {
    return decoderFor(version).val(jsonCopy(data))
  } catch (err) {
    const fault = Fault.under(null, err)
    throw fault instanceof Fault ? new ParseErr(`Hayson: ${fault.reason}`) : fault
  }
}
