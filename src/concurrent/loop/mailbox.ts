import type { Letter } from './letter.js'
import type { Scheduler } from './scheduler.js'

export function isThenable(val: unknown): val is PromiseLike<unknown> {
  return typeof (val as PromiseLike<unknown> | null)?.then === 'function'
}

/** The letters of one actor, in a list from which a cancelled one leaves at once. They are handled one at a time. */
export class Mailbox {
  size = 0
  /** The next in the scheduler's queue. */
  nextReady: Mailbox | null = null
  /** The place among the scheduler's active mailboxes, or -1. */
  activeIndex = -1
  /** Told of each letter that stops waiting. */
  onRemove: ((letter: Letter) => void) | null = null
  private first: Letter | null = null
  private last: Letter | null = null
  private current: Letter | null = null

  constructor(
    private readonly scheduler: Scheduler,
    private readonly handle: (letter: Letter) => unknown,
  ) {}

  add(letter: Letter): void {
    letter.mailbox = this
    letter.prev = this.last
    if (this.last) this.last.next = letter
    else this.first = letter
    this.last = letter
    this.size++
    if (this.activeIndex < 0) this.scheduler.activate(this)
  }

  remove(letter: Letter): void {
    const { prev, next } = letter
    if (prev) prev.next = next
    else this.first = next
    if (next) next.prev = prev
    else this.last = prev
    letter.mailbox = letter.prev = letter.next = null
    this.size--
    this.onRemove?.(letter)
  }

  /** Starts on the first letter. */
  step(): void {
    const letter = this.first
    if (!letter) return this.moveOn()
    this.remove(letter)
    this.current = letter
    try {
      const reply = this.handle(letter)
      if (isThenable(reply)) return this.awaitReply(letter, reply)
      letter.settle('ok', reply)
    } catch (err) {
      letter.settle('err', err)
    }
    this.moveOn()
  }

  cancelAll(): void {
    this.current?.cancel()
    while (this.first) this.first.cancel()
  }

  private awaitReply(letter: Letter, reply: PromiseLike<unknown>): void {
    Promise.resolve(reply).then(
      (val) => this.resume(letter, 'ok', val),
      (err) => this.resume(letter, 'err', err),
    )
  }

  private resume(letter: Letter, status: 'ok' | 'err', outcome: unknown): void {
    letter.settle(status, outcome)
    this.moveOn()
    this.scheduler.runNow()
  }

  private moveOn(): void {
    this.current = null
    if (this.first) this.scheduler.enqueue(this)
    else this.scheduler.release(this)
  }
}
