import { ArgErr } from '../../../sys/errors.js'
import { decodeText, type TextInput } from '../../../sys/io/decode.js'
import type { Grid } from '../../grid/grid.js'
import { toVal } from '../../values/convert.js'
import type { Val, ValLike } from '../../values/val.js'
import { readHaysonGrid, readHaysonVal } from './reader.js'
import { HaysonWriter } from './writer.js'

/** Chooses between the two encodings of Haystack values as JSON. */
export interface HaysonOptions {
  /** 4 writes a marker as `{"_kind":"marker"}`, and 3 as `"m:"`. The default is 4, but `parse` tells them apart. */
  version?: 3 | 4
}

function versionOf(options?: HaysonOptions): 3 | 4 | undefined {
  const version = options?.version
  if (version === undefined || version === 3 || version === 4) return version
  throw new ArgErr(`Unknown Hayson version ${JSON.stringify(version)}: give the number 3 or 4`)
}

/** Hayson, the JSON encoding of Haystack values, in versions 4 and 3. */
export const Hayson = {
  /**
   * Reads a grid of either version from text or bytes.
   *
   * @example Hayson.parse('{"meta":{"ver":"3.0"},"cols":[{"name":"a"}],"rows":[{"a":"n:5 kW"}]}').size // 1
   * @throws {ParseErr} with the line, the column and the path of the fault
   */
  parse(input: TextInput, options?: HaysonOptions): Grid {
    return readHaysonGrid(decodeText(input), versionOf(options))
  },

  /**
   * Reads one value of any kind.
   *
   * @example Hayson.parseVal('{"_kind":"number","val":72,"unit":"°F"}') // 72°F
   * @throws {ParseErr} with the line, the column and the path of the fault
   */
  parseVal(input: TextInput, options?: HaysonOptions): Val {
    return readHaysonVal(decodeText(input), versionOf(options) ?? 4)
  },

  /**
   * Writes a grid or any other value.
   *
   * @throws {ArgErr} for a dict whose tag names the version cannot hold
   */
  stringify(value: ValLike, options?: HaysonOptions): string {
    return new HaysonWriter(versionOf(options) ?? 4).val(toVal(value))
  },
}
