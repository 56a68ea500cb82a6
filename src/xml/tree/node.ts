import { ArgErr } from '../../sys/errors.js'
import type { OutStream } from '../../sys/io/out-stream.js'
import { Printable } from '../../sys/printable.js'
import { checkOut } from '../../sys/wrong-type.js'
import type { XDoc } from './doc.js'
import type { XChild, XElem } from './elem.js'
import { writeXml } from './writer.js'

/** The kinds of node in a tree. */
export type XNodeType = 'doc' | 'elem' | 'text' | 'pi'

/** How a tree is written. */
export interface XWriteOptions {
  /** Spaces for each level, up to 100. By default no whitespace is added. Elements that hold text are never indented. */
  indent?: number
}

/** What documents, elements, texts and processing instructions have in common. */
export abstract class XNode extends Printable {
  /** @internal */
  declare owner: XElem | XDoc | null

  constructor() {
    super()
    this.owner = null
  }

  /** The kind of node, which also narrows its type. */
  abstract get nodeType(): XNodeType

  /** The element or document that holds this node, or null. */
  get parent(): XElem | XDoc | null {
    return this.owner
  }

  /** The document that this node is part of, or null. */
  get doc(): XDoc | null {
    let top = this as XNode
    while (top.owner) top = top.owner
    return top.nodeType === 'doc' ? (top as XDoc) : null
  }

  /** A deep copy, which has no parent. */
  abstract copy(): XNode

  /** Whether `that` says the same, however it was spelled. */
  abstract equals(that: unknown): boolean

  /**
   * Writes this node and all below it as XML.
   *
   * @throws {XErr} as `writeToStr` does, or when the stream's charset lacks a character of a name
   */
  write(out: OutStream, options?: XWriteOptions): void {
    checkOut(out)
    out.print(writeXml(this as XNode as XDoc | XChild, options, out.charset?.name))
  }

  /**
   * This node and all below it as XML, with any namespace declarations that it lacks.
   *
   * @example new XElem('real').addAttr('val', '5').writeToStr() // <real val='5'/>
   * @throws {XErr} when a name is not an XML name, or a text holds a character that XML cannot, such as U+0000
   */
  writeToStr(options?: XWriteOptions): string {
    return writeXml(this as XNode as XDoc | XChild, options)
  }
}

export function adopt(parent: XElem | XDoc, child: XNode): void {
  if (child.owner) throw new ArgErr(`${child} already has a parent: remove it from there, or add its copy()`)
  child.owner = parent
}
