import { ArgErr } from '../../sys/errors.js'
import { decodeText, type TextInput } from '../../sys/io/decode.js'
import { parseErrAt } from '../../sys/parse-failure.js'

/** Haxall 4.0.5 reads every code of its table, but writes none past this. */
const lastWrittenCode = 1000

/**
 * Reads the file brio-consts.txt of a Haxall version, for the option `constants`. Each string stands at its code.
 *
 * @example parseBrioConsts('brio-consts:1\n1 site\n2 equip') // ['', 'site', 'equip']
 * @throws {ParseErr} when a line is not the next code and its string
 */
export function parseBrioConsts(input: TextInput): string[] {
  const constants = ['']
  for (const [index, untrimmed] of decodeText(input).split('\n').entries()) {
    const line = untrimmed.trim()
    if (line === '' || line.startsWith('//') || line.startsWith('brio-consts:')) continue
    const code = `${constants.length} `
    if (!line.startsWith(code)) {
      throw parseErrAt('brio-consts', { line: index + 1, col: 1 }, `expected the code ${code}and then its string`)
    }
    constants.push(line.slice(code.length))
  }
  return constants
}

export function checkConstants(constants: readonly string[] = ['']): readonly string[] {
  if (Array.isArray(constants) && constants[0] === '') return constants
  throw new ArgErr('The option "constants" is a list of strings by code, with "" at 0, as parseBrioConsts gives it')
}

const codesByTable = /* @__PURE__ */ new WeakMap<readonly string[], Map<string, number>>()

export function codesOf(constants: readonly string[]): ReadonlyMap<string, number> {
  let codes = codesByTable.get(constants)
  if (!codes) {
    codes = new Map()
    for (let code = Math.min(constants.length - 1, lastWrittenCode); code >= 0; code--)
      codes.set(constants[code]!, code)
    codesByTable.set(constants, codes)
  }
  return codes
}
