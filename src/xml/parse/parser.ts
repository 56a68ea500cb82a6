import { bytesOf, chosenCharset, type TextInput } from '../../sys/io/decode.js'
import type { XDoc } from '../tree/doc.js'
import { isMatch, type XElem, type XElemMatch } from '../tree/elem.js'
import { XCursor, type XEventType, type XParserOptions } from './cursor.js'
import { XmlDecoder, type DecodeFault } from './decoder.js'

function decode(input: Exclude<TextInput, string>, charset?: string): string | DecodeFault {
  const bytes = bytesOf(input)
  return new XmlDecoder(charset ?? chosenCharset(input)).decode(bytes, true)
}

/**
 * A strict parser for XML that is in memory. Pull nodes from it one by one, or have it build a tree.
 * The nodes that it hands out stay valid. Every call that reads throws an XErr at the first fault.
 *
 * @example
 * const root = new XParser('<obj><real val="72.5"/></obj>').parseDoc().root
 * root.elem('real').get('val') // '72.5'
 */
export class XParser extends XCursor {
  private readonly stream: { close(): boolean } | null

  /** Bytes are decoded by their byte order mark or XML declaration, else as UTF-8. */
  constructor(input: TextInput, options?: XParserOptions) {
    super(options)
    this.supply(typeof input === 'string' ? input : decode(input, options?.charset), true)
    this.stream = typeof input === 'object' && 'close' in input ? input : null
  }

  /** Moves to the next node and returns its type; null at the end. Elements met this way have no children. */
  next(): XEventType | null {
    this.step()
    return this.nodeType
  }

  /** Calls `next` until the end. */
  *[Symbol.iterator](): Generator<XEventType> {
    for (let type; (type = this.next());) yield type
  }

  /**
   * Reads on, and yields each element that matches as a whole tree. A test sees the start tag alone.
   *
   * @example for (const real of parser.elems('real')) total += Number(real.get('val'))
   */
  *elems(match: XElemMatch): Generator<XElem> {
    for (let type; (type = this.next());) {
      if (type === 'elemStart' && isMatch(this.elem!, match)) yield this.parseElem(false)
    }
  }

  /**
   * Moves to the end tag of the open element at a depth, by default the current one.
   *
   * @throws {IndexErr} when no element is open at that depth
   */
  skip(toDepth: number = this.depth): void {
    this.elemAt(toDepth)
    this.stepToEnd(toDepth)
  }

  /**
   * Reads the element that starts here, or the root if nothing has been read, with all inside it.
   * The parser is left at its end tag, and can read on.
   *
   * @param close whether to close the InStream that the input came from, if it did
   */
  parseElem(close = true): XElem {
    if (close) this.stream?.close()
    this.stepToRoot()
    const elem = this.startedElem('parseElem')
    this.buildToEnd(this.depth)
    return elem
  }

  /**
   * Reads the whole document.
   *
   * @param close whether to close the InStream that the input came from, if it did
   */
  parseDoc(close = true): XDoc {
    if (close) this.stream?.close()
    this.stepToRoot()
    this.doc.root = this.startedElem('parseDoc')
    this.buildToEnd(0)
    while (this.next());
    return this.doc
  }

  /** Stops reading, and closes the InStream that the input came from, if it did. False if that failed. */
  close(): boolean {
    this.stop()
    return this.stream?.close() ?? true
  }
}
