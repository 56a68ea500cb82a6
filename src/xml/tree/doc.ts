import { ArgErr } from '../../sys/errors.js'
import { optionsOf, wrongType } from '../../sys/wrong-type.js'
import type { XDocType } from './doc-type.js'
import { parseDom, readDom, type DomDocument, type XDomOptions } from './dom.js'
import { XElem } from './elem.js'
import { adopt, XNode } from './node.js'
import { XPi } from './pi.js'

/**
 * A document: the root element, and the DOCTYPE and processing instructions around it.
 *
 * @example new XDoc(new XElem('obj')).writeToStr()
 */
export class XDoc extends XNode {
  /** The DOCTYPE, or null. */
  docType: XDocType | null = null
  private rootElem: XElem
  private before: XPi[] = []
  private after: XPi[] = []

  /** Until it is given a root, a document holds `<undefined/>`. */
  constructor(root: XElem = new XElem('undefined')) {
    super()
    adopt(this, checkRoot(root))
    this.rootElem = root
  }

  /**
   * Converts a browser's document.
   *
   * @example XDoc.fromDom(new DOMParser().parseFromString(text, 'application/xml'))
   * @throws {XErr} when it is the document by which DOMParser reports an error
   */
  static fromDom(dom: DomDocument, options?: XDomOptions): XDoc {
    return readDom(dom, new XDoc(), optionsOf(options, { keepWhitespace: 'boolean' }))
  }

  /** Always `'doc'`. */
  get nodeType(): 'doc' {
    return 'doc'
  }

  /** The root element. Setting it frees the old one. */
  get root(): XElem {
    return this.rootElem
  }

  set root(root: XElem) {
    if (root === this.rootElem) return
    adopt(this, checkRoot(root))
    this.rootElem.owner = null
    this.rootElem = root
  }

  /** The processing instructions before the root. */
  get pis(): readonly XPi[] {
    return this.before
  }

  /** The processing instructions after the root. */
  get trailingPis(): readonly XPi[] {
    return this.after
  }

  /** Sets the root, or adds a processing instruction: before the root, unless it is `trailing`. */
  add(child: XElem | XPi, options?: { trailing?: boolean }): this {
    if (child instanceof XElem) {
      this.root = child
      return this
    }
    if (!(child instanceof XPi)) throw new ArgErr(`A document holds an XElem or XPi, not ${String(child)}`)
    const { trailing } = optionsOf(options, { trailing: 'boolean' })
    adopt(this, child)
    const pis = trailing ? this.after : this.before
    pis.push(child)
    return this
  }

  /** Removes this very processing instruction and returns it; null if the document does not hold it. */
  removePi(pi: XPi): XPi | null {
    if (pi?.owner !== this) return null
    this.before = this.before.filter((other) => other !== pi)
    this.after = this.after.filter((other) => other !== pi)
    pi.owner = null
    return pi
  }

  /**
   * Converts to a browser's document.
   *
   * @throws {UnsupportedErr} where there is no DOMParser: in Node and in workers
   */
  toDom(): DomDocument {
    return parseDom(this.writeToStr())
  }

  /** A deep copy. */
  copy(): XDoc {
    const copy = new XDoc(this.root.copy())
    copy.docType = this.docType
    for (const pi of this.before) copy.add(pi.copy())
    for (const pi of this.after) copy.add(pi.copy(), { trailing: true })
    return copy
  }

  /** Whether `that` has an equal root, DOCTYPE and processing instructions. */
  equals(that: unknown): boolean {
    return (
      that instanceof XDoc &&
      (this.docType?.equals(that.docType) ?? that.docType === null) &&
      samePis(this.before, that.before) &&
      samePis(this.after, that.after) &&
      this.root.equals(that.root)
    )
  }

  /** The XML declaration. `writeToStr` gives the whole document. */
  toString(): string {
    return "<?xml version='1.0'?>"
  }
}

function checkRoot(root: XElem): XElem {
  return root instanceof XElem ? root : wrongType('an XElem for the root', root)
}

function samePis(ours: XPi[], theirs: XPi[]): boolean {
  return ours.length === theirs.length && ours.every((pi, i) => pi.equals(theirs[i]))
}
