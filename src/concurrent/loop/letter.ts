import { Future, type FutureStatus } from '../future.js'
import type { Mailbox } from './mailbox.js'

/** A message on its way, and the future of its reply: one object, since there may be millions. */
export class Letter<Reply = unknown> extends Future<Reply> {
  declare msg: unknown
  /** Where the letter waits; null before that, and once its turn has come. */
  declare mailbox: Mailbox | null
  declare prev: Letter | null
  declare next: Letter | null

  constructor(msg: unknown) {
    super()
    this.msg = msg
    this.mailbox = this.prev = this.next = null
  }

  override settle(status: Exclude<FutureStatus, 'pending'>, outcome: unknown): void {
    this.mailbox?.remove(this)
    this.msg = undefined
    super.settle(status, outcome)
  }
}
