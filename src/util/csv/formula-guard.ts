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
