/** Apostrophes count as part of the lead-in, so that text which already looks guarded also reads back unchanged. */
const formula = /^'*(?:[\t\r]|\s*[-=+@＝＋－＠])/

/** Puts an apostrophe before text that a spreadsheet would run. */
export function guardFormula(text: string): string {
  return formula.test(text) ? `'${text}` : text
}

/** Undoes `guardFormula`. */
export function unguardFormula(text: string): string {
  return text[0] === "'" && formula.test(text) ? text.slice(1) : text
}

/** Whether a display name could make a working formula of the `@id` that Haystack writes before it. */
export function continuesFormula(dis: string): boolean {
  return /^\s*[-+=(&*^/]|[-+=&*^/]\s?[\w.]{1,40}\(/.test(dis) || (dis.includes('|') && dis.includes('!'))
}
