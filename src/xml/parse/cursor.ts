import { IndexErr } from '../../sys/errors.js'
import { optionsOf } from '../../sys/wrong-type.js'
import { xErrAt } from '../errors.js'
import { XDoc } from '../tree/doc.js'
import type { XChild, XElem } from '../tree/elem.js'
import type { XPi } from '../tree/pi.js'
import type { XText } from '../tree/text.js'
import type { DecodeFault } from './decoder.js'
import { Scanner } from './scanner.js'

/** What a parser can stand on. An empty element gives both a start and an end. */
export type XEventType = 'elemStart' | 'elemEnd' | 'text' | 'pi'

/** How XML is read. */
export interface XParserOptions {
  /** Keeps texts that are only whitespace, which are skipped by default. */
  keepWhitespace?: boolean
  /** The charset of bytes that have no byte order mark, as from a Content-Type. It overrides the XML declaration. */
  charset?: string
}

/** How many characters are scanned at a time, which bounds the nodes that wait in the queue. */
const pieceLength = 16_384

/** Where a parser stands: what XParser and XStreamParser have in common. */
export abstract class XCursor {
  /** The document, with the DOCTYPE and outer processing instructions met so far. `parseDoc` gives it its root. */
  readonly doc: XDoc = new XDoc()
  private readonly scanner: Scanner
  private readonly open: XElem[] = []
  private type: XEventType | null = null
  private node: XChild | null = null
  private nextEvent = 0
  private curLine = 1
  private curCol = 1
  private hasMetRoot = false
  private isClosed = false
  private input = ''
  private inputPos = 0
  private inputEnd: { fault?: DecodeFault } | null = null

  /** @internal */
  constructor(options?: XParserOptions, longestNode = Infinity) {
    const { keepWhitespace = false } = optionsOf(options, { keepWhitespace: 'boolean', charset: 'string' })
    this.scanner = new Scanner(keepWhitespace, longestNode)
  }

  /** What `next` last returned; null before the first call and at the end. */
  get nodeType(): XEventType | null {
    return this.type
  }

  /** The depth of `elem`: 0 for the root, -1 outside it. */
  get depth(): number {
    return this.open.length - 1
  }

  /** The element that starts or ends here, or that holds this text or processing instruction; null outside the root. */
  get elem(): XElem | null {
    return this.open.length > 0 ? this.open[this.open.length - 1]! : null
  }

  /** The current node if it is a text, else null. */
  get text(): XText | null {
    return this.type === 'text' ? (this.node as XText) : null
  }

  /** The current node if it is a processing instruction, else null. */
  get pi(): XPi | null {
    return this.type === 'pi' ? (this.node as XPi) : null
  }

  /** The line just past the current node, from 1. */
  get line(): number {
    return this.curLine
  }

  /** The column just past the current node, from 1. */
  get col(): number {
    return this.curCol
  }

  /**
   * The open element at a depth: the root at 0, `elem` at `depth`.
   *
   * @throws {IndexErr} for any other depth
   */
  elemAt(depth: number): XElem {
    const elem = this.open[depth]
    if (!elem) throw new IndexErr(`No element is open at depth ${depth}: the parser is at depth ${this.depth}`)
    return elem
  }

  /**
   * Gives more input, once `step` has asked for it.
   * @internal
   */
  protected supply(input: string | DecodeFault, isLast: boolean): void {
    this.input = typeof input === 'string' ? input : ''
    this.inputPos = 0
    if (typeof input !== 'string') this.inputEnd = { fault: input }
    else if (isLast) this.inputEnd = {}
  }

  /**
   * Moves to the next node or to the end; false if that takes more input.
   * @internal
   */
  protected step(): boolean {
    const { events } = this.scanner
    while (this.nextEvent === events.size) {
      if (this.scanner.fault && !this.isClosed) throw this.scanner.fault
      if (this.scanner.isEnded || this.isClosed) return this.stand(null, null)
      if (!this.scanPiece()) return false
    }
    const index = this.nextEvent++
    this.curLine = events.lines[index]!
    this.curCol = events.cols[index]!
    return this.stand(events.types[index]!, events.nodes[index]!)
  }

  /**
   * Steps to the end tag at a depth; false if that takes more input.
   * @internal
   */
  protected stepToEnd(depth: number): boolean {
    while (this.type !== 'elemEnd' || this.depth !== depth) if (!this.stepInside()) return false
    return true
  }

  /**
   * Like `stepToEnd`, but adds each node on the way to its parent.
   * @internal
   */
  protected buildToEnd(depth: number): boolean {
    const { open } = this
    while (this.type !== 'elemEnd' || open.length - 1 !== depth) {
      if (!this.stepInside()) return false
      if (this.type !== 'elemEnd') open[open.length - (this.type === 'elemStart' ? 2 : 1)]!.append(this.node!)
    }
    return true
  }

  /**
   * Steps to the root, unless it has been met; false if that takes more input.
   * @internal
   */
  protected stepToRoot(): boolean {
    while (!this.hasMetRoot) if (!this.stepInside()) return false
    return true
  }

  /**
   * The element that starts here, which for a document must be the root.
   * @internal
   */
  protected startedElem(call: 'parseElem' | 'parseDoc'): XElem {
    if (this.type === 'elemStart' && (call === 'parseElem' || this.depth === 0)) return this.elem!
    throw xErrAt(this, `${call} must be called at ${call === 'parseDoc' ? 'the start of the document' : 'a start tag'}`)
  }

  /** @internal */
  protected stop(): void {
    this.isClosed = true
    this.input = ''
    this.nextEvent = this.scanner.events.size
  }

  private stepInside(): boolean {
    if (!this.step()) return false
    if (this.type === null) throw xErrAt(this, 'the parser is closed')
    return true
  }

  private scanPiece(): boolean {
    const { scanner, input } = this
    this.nextEvent = scanner.events.size = 0
    if (this.inputPos < input.length) scanner.write(input.slice(this.inputPos, (this.inputPos += pieceLength)))
    else if (this.inputEnd) scanner.end(this.inputEnd.fault)
    else return false
    if (!this.hasMetRoot) this.doc.docType = scanner.docType
    return true
  }

  private stand(type: XEventType | null, node: XChild | null): true {
    if (this.type === 'elemEnd') this.open.pop()
    this.type = type
    this.node = node
    if (type === 'elemStart') {
      this.open.push(node as XElem)
      this.hasMetRoot = true
    } else if (type === 'pi' && this.open.length === 0) this.doc.add(node as XPi, { trailing: this.hasMetRoot })
    return true
  }
}
