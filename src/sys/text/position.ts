import { IndexErr } from '../errors.js'

/** The position that an index stands for among `size` items, where -1 is the last. */
export function positionOf(index: number, size: number): number {
  const at = index < 0 ? index + size : index
  if (Number.isInteger(at) && at >= 0 && at < size) return at
  throw new IndexErr(`Index ${index} does not fit a size of ${size}`)
}
