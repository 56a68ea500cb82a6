/** The seven SI base units, in the order in which a dimension is spelled. */
const bases = ['kg', 'm', 'sec', 'K', 'A', 'mol', 'cd']

/** The exponent of each base unit. */
export type Exponents = readonly [number, number, number, number, number, number, number]

/** Reads a dimension such as `kg1*m2*sec-3`; null when it is malformed. */
export function parseDimension(text: string): Exponents | null {
  const exponents: [...Exponents] = [0, 0, 0, 0, 0, 0, 0]
  for (const ratio of text === '' ? [] : text.split('*')) {
    const [, base = '', exponent] = /^([a-zA-Z]+)(-?\d+)$/.exec(ratio) ?? []
    if (!bases.includes(base)) return null
    exponents[bases.indexOf(base)] = Number(exponent)
  }
  return exponents
}

/** Spells a dimension in the one way that lets two be compared as strings. */
export function spellDimension(exponents: readonly number[]): string {
  return bases.flatMap((base, i) => (exponents[i] ? [base + exponents[i]] : [])).join('*')
}

/** The dimension of a product (`power` 1) or of a quotient (`power` -1). */
export function combineDimensions(a: string, b: string, power: 1 | -1): string {
  const right = parseDimension(b)!
  return spellDimension(parseDimension(a)!.map((exponent, i) => exponent + power * right[i]!))
}
