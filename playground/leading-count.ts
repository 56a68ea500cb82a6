/** How many places from 0 up to `size` pass a test that, once it fails, fails for every later one. */
export function leadingCount(size: number, passes: (index: number) => boolean): number {
  let [low, high] = [0, size]
  while (low < high) {
    const middle = (low + high) >>> 1
    if (passes(middle)) low = middle + 1
    else high = middle
  }
  return low
}
