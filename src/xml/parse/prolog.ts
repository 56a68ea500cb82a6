import { isName } from '../syntax.js'
import { XDocType } from '../tree/doc-type.js'

/** The most characters in a DOCTYPE, internal subset included. */
export const longestDocType = 1_000_000

const declaration =
  /^xml[ \t\n]+version[ \t\n]*=[ \t\n]*(["'])1\.\d+\1(?:[ \t\n]+encoding[ \t\n]*=[ \t\n]*(["'])[A-Za-z][-\w.]*\2)?(?:[ \t\n]+standalone[ \t\n]*=[ \t\n]*(["'])(?:yes|no)\3)?[ \t\n]*$/

const docTypeHead =
  /^<!DOCTYPE[ \t\n]+([^ \t\n[>]+)(?:[ \t\n]+(?:SYSTEM|PUBLIC[ \t\n]+("[-\w \n'()+,./:=?;!*#@$%]*"|'[-\w \n()+,./:=?;!*#@$%]*'))[ \t\n]+("[^"]*"|'[^']*'))?[ \t\n]*/
const subsetFiller = /[ \t\n]+|%[^ \t\n;<>]+;|<\?[^]*?\?>/y
const markupStart = /<!(?:ELEMENT|ATTLIST|ENTITY|NOTATION)[ \t\n]/y
const markupPart = /[^"'<>]+|"[^"]*"|'[^']*'/y
const subsetEnd = /\][ \t\n]*/y

/** Whether the text between `<?` and `?>` is a well-formed XML declaration. */
export function isDeclaration(body: string): boolean {
  return declaration.test(body)
}

class DocTypeScanner {
  constructor(
    private readonly text: string,
    public pos: number,
  ) {}

  /** Whether the rest of the DOCTYPE, after its identifiers, is there. */
  skipRest(): boolean {
    if (!this.skip(/\[/y)) return this.skip(/>/y)
    while (this.skip(subsetFiller) || this.skipComment() || this.skipMarkup());
    return this.skip(subsetEnd) && this.skip(/>/y)
  }

  private skipComment(): boolean {
    if (!this.text.startsWith('<!--', this.pos)) return false
    const dashes = this.text.indexOf('--', this.pos + 4)
    if (dashes < 0 || this.text[dashes + 2] !== '>') return false
    this.pos = dashes + 3
    return true
  }

  private skipMarkup(): boolean {
    if (!this.skip(markupStart)) return false
    while (this.skip(markupPart));
    return this.skip(/>/y)
  }

  private skip(pattern: RegExp): boolean {
    pattern.lastIndex = this.pos
    if (!pattern.test(this.text)) return false
    this.pos = pattern.lastIndex
    return true
  }
}

/** Reads the DOCTYPE that the text starts with. If it is malformed or cut short, `docType` is null and `end` is the fault. */
export function scanDocType(text: string): { docType: XDocType | null; end: number } {
  const [head, name, publicId, systemId] = docTypeHead.exec(text) ?? []
  if (!head || !isName(name!)) return { docType: null, end: 0 }
  const scanner = new DocTypeScanner(text, head.length)
  const ids = { publicId: publicId?.slice(1, -1), systemId: systemId?.slice(1, -1) }
  return { docType: scanner.skipRest() ? new XDocType(name!, ids) : null, end: scanner.pos }
}
