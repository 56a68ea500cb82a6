import type { Space } from '../../platform/file-system.js'

/** The room where a file is kept, when it was asked for: a volume on Node, the origin's quota in a browser. */
export class FileStore {
  /** How many bytes it holds in all. */
  readonly totalSpace: number
  /** How many more bytes this program may write. */
  readonly availSpace: number
  /** How many bytes are unused, including those reserved for the system. */
  readonly freeSpace: number

  /** @internal */
  constructor({ total, avail, free }: Space) {
    this.totalSpace = total
    this.availSpace = avail
    this.freeSpace = free
  }
}
