/** Orders two strings or two numbers as `<` does. */
export function naturalOrder<T extends string | number | bigint>(a: T, b: T): -1 | 0 | 1 {
  return a < b ? -1 : a > b ? 1 : 0
}
