import { Printable } from '../../sys/printable.js'
import type { Uri } from '../../sys/text/uri.js'
import { checkHasMethod, checkStr, optionsOf } from '../../sys/wrong-type.js'

/**
 * The head of a DOCTYPE. Its internal subset is not kept, and nothing that it names is fetched.
 *
 * @example new XDocType('obj', { systemId: 'obix.dtd' }).toString() // <!DOCTYPE obj SYSTEM 'obix.dtd'>
 */
export class XDocType extends Printable {
  /** The qualified name of the root element. */
  readonly rootElem: string
  /** The public identifier, or null. */
  readonly publicId: string | null
  /** Where the DTD is said to be, as written, or null. */
  readonly systemId: string | null

  constructor(rootElem: string, ids: { publicId?: string | null; systemId?: Uri | string | null } = {}) {
    super()
    checkStr(rootElem)
    ids = optionsOf(ids, { publicId: 'string' })
    this.rootElem = rootElem
    this.publicId = ids.publicId ?? null
    // XML allows no public identifier without a system one.
    const systemId = ids.systemId ?? (this.publicId === null ? null : '')
    if (systemId !== null && typeof systemId !== 'string') checkHasMethod(systemId, 'encode', 'a Uri or a string')
    this.systemId = systemId === null || typeof systemId === 'string' ? systemId : systemId.encode()
  }

  /** Whether `that` has the same name and identifiers. */
  equals(that: unknown): boolean {
    return that instanceof XDocType && that.toString() === this.toString()
  }

  /** The declaration, as XML. */
  toString(): string {
    const { rootElem, publicId, systemId } = this
    if (systemId === null) return `<!DOCTYPE ${rootElem}>`
    return `<!DOCTYPE ${rootElem} ${publicId === null ? 'SYSTEM' : `PUBLIC ${quote(publicId)}`} ${quote(systemId)}>`
  }
}

const quote = (id: string): string => (id.includes("'") ? `"${id}"` : `'${id}'`)
