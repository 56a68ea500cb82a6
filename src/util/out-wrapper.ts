import type { OutStream } from '../sys/io/out-stream.js'
import { checkOut } from '../sys/wrong-type.js'

/** A writer of some format to an `OutStream`. */
export abstract class OutWrapper {
  /** Where the text goes. */
  readonly out: OutStream

  constructor(out: OutStream) {
    checkOut(out)
    this.out = out
  }

  /** Flushes the stream. Await it now and then while writing much to a file, so that little waits in memory. */
  async flush(): Promise<void> {
    await this.out.flush()
  }

  /** Closes the stream. */
  async close(): Promise<void> {
    await this.out.close()
  }
}
