/** Neumaier's sum, which carries along what each addition rounds away. */
export function sumOf(floats: Float64Array): number {
  let sum = 0
  let lost = 0
  for (let i = 0; i < floats.length; i++) {
    const float = floats[i]!
    const next = sum + float
    lost += Math.abs(sum) >= Math.abs(float) ? sum - next + float : float - next + sum
    sum = next
  }
  return Number.isFinite(sum) ? sum + lost : sum
}

export function meanOf(floats: Float64Array): number {
  const sum = sumOf(floats)
  return Number.isFinite(sum) ? sum / floats.length : sumOf(floats.map((float) => float / floats.length))
}

/** Subtracts `amount` from each, in place. */
export function shift(floats: Float64Array, amount: number): Float64Array {
  for (let i = 0; i < floats.length; i++) floats[i]! -= amount
  return floats
}

/** Subtracts the mean, in place, and gives it. The second pass removes what rounding the mean left behind. */
export function center(floats: Float64Array): number {
  const mean = meanOf(floats)
  const rest = meanOf(shift(floats, mean))
  shift(floats, rest)
  return mean + rest
}

export function largestSize(floats: Float64Array): number {
  let largest = 0
  for (let i = 0; i < floats.length; i++) largest = Math.max(largest, Math.abs(floats[i]!))
  return largest
}

/** A power of two near `size`. Dividing by it rounds nothing. */
export function scaleFor(size: number): number {
  return size > 0 && size < Infinity ? 2 ** Math.min(Math.floor(Math.log2(size)), 1023) : 1
}

/** The root of the sum of squares over `divisor`, scaled so that no square overflows or vanishes. */
export function rootOfSquares(floats: Float64Array, divisor = 1): number {
  const scale = scaleFor(largestSize(floats))
  let squares = 0
  for (let i = 0; i < floats.length; i++) squares += (floats[i]! / scale) ** 2
  return scale * Math.sqrt(squares / divisor)
}

/**
 * The float that sorting would put at `rank`. It is moved there, with none greater before it and none less after it.
 * Random pivots make the time linear whatever the order. There must be no NaN.
 */
export function select(floats: Float64Array, rank: number): number {
  let low = 0
  let high = floats.length - 1
  while (low < high) {
    const pivot = floats[low + Math.floor(Math.random() * (high - low + 1))]!
    let left = low
    let right = high
    while (left <= right) {
      while (floats[left]! < pivot) left++
      while (floats[right]! > pivot) right--
      if (left > right) break
      const swapped = floats[left]!
      floats[left++] = floats[right]!
      floats[right--] = swapped
    }
    if (rank <= right) high = right
    else if (rank >= left) low = left
    else break
  }
  return floats[rank]!
}

export function leastOf(floats: Float64Array): number {
  let least = Infinity
  for (let i = 0; i < floats.length; i++) if (floats[i]! < least) least = floats[i]!
  return least
}
