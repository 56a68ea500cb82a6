/**
 * Where an `OutStream` sends its bytes. Calls never overlap. The writer of a `WritableStream` is one.
 *
 * @example new OutStream(writable.getWriter())
 */
export interface ByteSink {
  /** Takes the next bytes, and may keep them. */
  write(bytes: Uint8Array<ArrayBuffer>): unknown
  /** Makes what was written durable. */
  sync?(): unknown
  /** Ends the output after the last write. */
  close?(): unknown
  /** Called once, in place of anything further, when a call has failed or the output is given up. */
  abort?(reason: unknown): unknown
}

/** Calls a sink in order, and makes its first failure that of every later call. */
export class SinkQueue {
  #last: Promise<void> = Promise.resolve()
  #failure: { reason: unknown } | null = null

  constructor(private readonly sink: ByteSink) {}

  /** The result may be ignored: a failure is not lost, and is no unhandled rejection. */
  run(call: (sink: ByteSink) => unknown): Promise<void> {
    const done = this.#last.then(async () => {
      this.throwIfFailed()
      try {
        await call(this.sink)
      } catch (reason) {
        await this.#fail(reason)
        throw reason
      }
    })
    this.#last = done.catch(() => {})
    return done
  }

  /** Waits for the calls so far, then aborts the sink. */
  abort(reason: unknown): Promise<void> {
    return (this.#last = this.#last.then(() => this.#fail(reason)))
  }

  throwIfFailed(): void {
    if (this.#failure) throw this.#failure.reason
  }

  async #fail(reason: unknown): Promise<void> {
    if (this.#failure) return
    this.#failure = { reason }
    try {
      await this.sink.abort?.(reason)
    } catch {
      // The first failure is the one to report.
    }
  }
}
