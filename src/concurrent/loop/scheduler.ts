import { threads } from '#platform/threads'
import type { Mailbox } from './mailbox.js'

/** How long handlers may hold the event loop before timers, input and rendering get a turn. */
const sliceMillis = 8
/** Reading the clock costs as much as a quick handler, so it is read less often while handlers prove quick. */
const mostStepsPerReading = 32
/** The same for an actor that is woken for each message, as by `await actor.send(msg)` in a loop. */
const wakesPerReading = 16

/** Gives the actors of a pool turns on the event loop, a message each. */
export class Scheduler {
  /** The mailboxes that have a letter waiting or in hand. */
  readonly active: Mailbox[] = []
  private first: Mailbox | null = null
  private last: Mailbox | null = null
  /** Whether a run is under way or arranged. */
  private isAwake = false
  private sliceEnd = 0
  private readonly resolved = Promise.resolve()
  private wakeCount = 0
  private stride = 1
  private stepsToReading = 0

  constructor(private readonly onIdle: () => void) {}

  activate(mailbox: Mailbox): void {
    mailbox.activeIndex = this.active.push(mailbox) - 1
    this.enqueue(mailbox)
    if (this.isAwake) return
    this.isAwake = true
    this.stride = 1
    this.stepsToReading = ++this.wakeCount % wakesPerReading === 0 ? 0 : 1
    void this.resolved.then(this.run)
  }

  enqueue(mailbox: Mailbox): void {
    if (this.last) this.last.nextReady = mailbox
    else this.first = mailbox
    this.last = mailbox
  }

  release(mailbox: Mailbox): void {
    const moved = this.active.pop()!
    if (moved !== mailbox) this.active[(moved.activeIndex = mailbox.activeIndex)] = moved
    mailbox.activeIndex = -1
    if (this.active.length === 0) this.onIdle()
  }

  runNow(): void {
    if (!this.isAwake) this.run()
  }

  private readonly run = (): void => {
    this.isAwake = true
    for (let mailbox; (mailbox = this.first);) {
      if (--this.stepsToReading < 0 && this.isSliceOver()) return threads.defer(this.runNewSlice)
      this.first = mailbox.nextReady
      if (!this.first) this.last = null
      mailbox.nextReady = null
      mailbox.step()
    }
    this.isAwake = false
  }

  private readonly runNewSlice = (): void => {
    this.sliceEnd = performance.now() + sliceMillis
    this.run()
  }

  private isSliceOver(): boolean {
    const isOver = performance.now() > this.sliceEnd
    this.stepsToReading = isOver ? 1 : this.stride - 1
    this.stride = isOver ? 1 : Math.min(2 * this.stride, mostStepsPerReading)
    return isOver
  }
}
