import { QuoteType, type TokenizerCallbacks } from 'htmlparser2'
import { maxNesting } from '../../sys/limits.js'
import { quoteInput } from '../../sys/parse-failure.js'
import { tooDeep, xErrAt } from '../errors.js'
import { isName, type QName } from '../syntax.js'
import type { XChild, XElem } from '../tree/elem.js'
import { XPi } from '../tree/pi.js'
import { layoutText, XText } from '../tree/text.js'
import type { XEventType } from './cursor.js'
import type { EventQueue } from './events.js'
import { isDeclaration } from './prolog.js'
import { readText } from './references.js'
import { StartTag } from './start-tag.js'
import type { TextWindow } from './window.js'

const slash = 47
const greaterThan = 62

/**
 * Turns tokens into nodes, and refuses all that is not well-formed. The tokenizer passes over faults in silence,
 * so each token must account for the input between `pos` and itself. What lies before a piece of markup is text.
 */
export class Grammar implements TokenizerCallbacks {
  /** All before this offset is accounted for. */
  pos = 0
  hasDocType = false
  private hasRoot = false
  private readonly open: XElem[] = []
  private readonly openNames: string[] = []
  private readonly tag: StartTag
  private attrName: QName | null = null
  private attrValStart = -1
  /** The tokenizer reports an end tag at the end of its name, when its ">" may be yet to come. */
  private isInEndTag = false

  constructor(
    private readonly window: TextWindow,
    private readonly events: EventQueue,
    private readonly keepWhitespace: boolean,
    private readonly atDocType: () => void,
  ) {
    this.tag = new StartTag(window)
  }

  get isInRoot(): boolean {
    return this.open.length > 0
  }

  /** Whether all before an offset is accounted for, and no tag is half read. */
  restsAt(offset: number): boolean {
    return this.pos === offset && this.tag.name === null && !this.isInEndTag
  }

  onopentagname(start: number, end: number): void {
    this.textUpTo(start - 1)
    const { tag, open } = this
    tag.begin(start, end)
    if (open.length === 0 && this.hasRoot) throw xErrAt(tag, `<${tag.name!.qname}> is a second root element`)
    if (open.length >= maxNesting) throw xErrAt(tag, tooDeep())
    this.hasRoot = true
    this.pos = end
  }

  onattribname(start: number, end: number): void {
    if (start === this.pos) throw this.window.errAt(start, 'expected a space before the attribute')
    this.spaceUpTo(start)
    this.attrName = this.tag.readName(start, end)
    this.attrValStart = -1
    this.pos = end
  }

  onattribdata(start: number): void {
    if (this.attrValStart < 0) this.attrValStart = start
  }

  onattribend(quote: QuoteType, end: number): void {
    const name = this.attrName!
    if (quote !== QuoteType.Double && quote !== QuoteType.Single) {
      throw this.window.errAt(this.pos, `the attribute "${name.qname}" needs a value in quotes`)
    }
    this.tag.addAttr(name, this.attrValStart, end - 1, this.open.length)
    this.pos = end
  }

  onopentagend(end: number): void {
    this.spaceUpTo(end)
    this.startElem(end + 1)
  }

  onselfclosingtag(end: number): void {
    this.spaceUpTo(end - 1)
    this.startElem(end + 1)
    this.endElem(end + 1)
  }

  onclosetag(start: number, end: number): void {
    const { window, openNames } = this
    if (window.charAt(start - 1) !== slash) throw window.errAt(start, 'expected the name directly after "</"')
    this.textUpTo(start - 2)
    const expected = openNames[openNames.length - 1]
    if (expected === undefined || !window.spells(expected, start, end)) {
      const found = quoteInput(`</${window.slice(start, end)}>`)
      throw window.errAt(
        start - 2,
        expected ? `expected ${this.awaitedEndTag()}, not ${found}` : `${found} ends nothing`,
      )
    }
    this.pos = end
    this.isInEndTag = true
    this.finishEndTag()
  }

  oncdata(start: number, end: number): void {
    this.textUpTo(start - '<![CDATA['.length)
    if (this.open.length === 0) throw this.window.errAt(this.pos, 'CDATA cannot stand outside the root element')
    const text = new XText(this.window.slice(start, end - 2))
    text.cdata = true
    this.emit('text', text, end + 1)
  }

  oncomment(start: number, end: number): void {
    this.textUpTo(start - '<!--'.length)
    const dashes = start + this.window.slice(start, end).indexOf('--')
    if (dashes !== end - 2) throw this.window.errAt(dashes, 'a comment cannot hold "--"')
    this.pos = end + 1
  }

  onprocessinginstruction(start: number, end: number): void {
    const { window } = this
    this.textUpTo(start - 2)
    const body = window.slice(start, end)
    const target = /^[^ \t\n]*/.exec(body)![0]
    if (!isName(target)) throw window.errAt(start, `${quoteInput(target)} is not a target for a processing instruction`)
    if (target.toLowerCase() !== 'xml') {
      this.emit('pi', new XPi(target, window.slice(window.skipSpace(start + target.length, end), end)), end + 2)
      return
    }
    if (this.pos > 0 || this.hasDocType || this.hasRoot)
      throw window.errAt(this.pos, 'the XML declaration must come first of all')
    if (!isDeclaration(body)) {
      throw window.errAt(0, 'malformed XML declaration: expected one like <?xml version="1.0" encoding="UTF-8"?>')
    }
    this.pos = end + 2
  }

  ondeclaration(start: number, end: number): void {
    this.textUpTo(start - 2)
    if (!this.window.slice(start, end).startsWith('DOCTYPE')) {
      throw this.window.errAt(this.pos, 'expected a comment, CDATA or a DOCTYPE after "<!"')
    }
    if (this.hasRoot || this.hasDocType)
      throw this.window.errAt(this.pos, 'a DOCTYPE comes once, before the root element')
    this.hasDocType = true
    this.atDocType()
  }

  ontext(_start: number, end: number): void {
    // Input that is not XML at all is refused here, before more of it is read.
    if (this.open.length === 0) this.textUpTo(end)
  }

  onattribentity(): void {}
  ontextentity(): void {}
  onend(): void {}

  /** Call after each piece of input. */
  finishEndTag(): void {
    if (!this.isInEndTag) return
    const { window } = this
    this.pos = window.skipSpace(this.pos, window.end)
    if (this.pos === window.end) return
    if (window.charAt(this.pos) !== greaterThan) throw window.errAt(this.pos, 'expected ">" to close the end tag')
    this.isInEndTag = false
    this.endElem(this.pos + 1)
  }

  /** Call at the end of the input. */
  finish(): void {
    const { window, tag } = this
    if (tag.name) throw xErrAt(tag, `the input ends inside the start tag of <${tag.name.qname}>`)
    const rest = window.slice(this.pos, window.end)
    const markup = rest.indexOf('<')
    if (markup >= 0) throw window.errAt(this.pos + markup, `${quoteInput(rest.slice(markup))} is never closed`)
    if (this.open.length > 0) throw window.errAt(window.end, `the input ends before ${this.awaitedEndTag()}`)
    if (!this.hasRoot) throw window.errAt(window.end, 'the document has no root element')
  }

  private awaitedEndTag(): string {
    const { qname, line } = this.open.at(-1)!
    return `</${qname}> for the start tag on line ${line}`
  }

  private spaceUpTo(end: number): void {
    const fault = this.window.skipSpace(this.pos, end)
    if (fault < end) throw this.window.errAt(fault, 'expected ">" directly after "/"')
  }

  private textUpTo(end: number): void {
    if (this.isInEndTag) this.finishEndTag()
    const { window, pos } = this
    if (pos >= end) return
    const first = window.skipSpace(pos, end)
    if (this.open.length === 0) {
      if (first < end) throw window.errAt(first, `${quoteInput(window.slice(first, end))} is outside the root element`)
    } else if (first < end) this.emit('text', new XText(readText(window, pos, end)), end)
    else if (this.keepWhitespace) this.emit('text', layoutText(window.slice(pos, end)), end)
    this.pos = end
  }

  private startElem(end: number): void {
    this.openNames.push(this.tag.name!.qname)
    const elem = this.tag.finish()
    this.open.push(elem)
    this.emit('elemStart', elem, end)
  }

  private endElem(end: number): void {
    this.openNames.pop()
    this.emit('elemEnd', this.open.pop()!, end)
    this.tag.leave(this.open.length)
  }

  private emit(type: XEventType, node: XChild, end: number): void {
    this.events.push(type, node, this.window.lineAt(end), this.window.colAt(end))
    this.pos = end
  }
}
