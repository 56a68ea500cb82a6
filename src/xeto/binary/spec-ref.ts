import { quoteInput } from '../../sys/parse-failure.js'
import type { ByteReader } from './byte-reader.js'
import type { ByteWriter } from './byte-writer.js'

/** Far past any real name. Qualified names repeat their parts, so without a limit they could outgrow the input. */
const longestName = 256

export function readName(input: ByteReader, kind: 'lib' | 'spec'): string {
  const at = input.pos
  const name = input.str()
  if (name.length <= longestName && (kind === 'lib' ? /^[\w.]+$/ : /^\w+$/).test(name)) return name
  return input.fail(`${quoteInput(name)} is not a name for a ${kind}`, at)
}

/** The qualified name that a reference spells. Its first byte is the length of the path, plus one past 2. */
export function readSpecRef(input: ByteReader): string | null {
  const lead = input.u8()
  if (lead === 0) return null
  if (lead === 3) input.fail('no reference to a spec starts with the byte 3', input.pos - 1)
  const lib = readName(input, 'lib')
  return `${lib}::${Array.from({ length: lead < 3 ? lead : lead - 1 }, () => readName(input, 'spec')).join('.')}`
}

export function writeSpecRef(output: ByteWriter, qname: string | null): void {
  if (qname === null) return output.u8(0)
  const [lib, names] = qname.split('::') as [string, string]
  const path = names.split('.')
  output.u8(path.length < 3 ? path.length : path.length + 1)
  for (const name of [lib, ...path]) output.str(name)
}
