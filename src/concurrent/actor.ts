import { ArgErr, UnsupportedErr } from '../sys/errors.js'
import { millisOf, Timer, type DurationLike } from '../sys/time/timer.js'
import { optionsOf } from '../sys/wrong-type.js'
import { ActorPool } from './actor-pool.js'
import { QueueOverflowErr } from './errors.js'
import { Future } from './future.js'
import { Coalescer } from './loop/coalescer.js'
import { Letter } from './loop/letter.js'
import { isThenable, Mailbox } from './loop/mailbox.js'

/** What a handler on the event loop is given beside the message. */
export interface ActorContext {
  /** Aborted when the pool is killed. */
  readonly signal: AbortSignal
}

/** How a new message is merged into a waiting one, whose place and Future it then shares. */
export interface Coalescing<Msg> {
  /** Messages with equal keys are merged; those whose key is null or undefined never. By default the message itself. */
  toKey?(msg: Msg): unknown
  /** The merged message. By default the incoming one. */
  coalesce?(waiting: Msg, incoming: Msg): Msg
}

/** The settings of an Actor. */
export interface ActorOptions<Msg> {
  /** Turns on the merging of messages given to `send`. */
  coalescing?: Coalescing<Msg>
}

/**
 * Handles messages on the event loop, one at a time and in order. An async handler finishes before the next begins.
 * For work on another thread, see WorkerActor.
 *
 * @example
 * let total = 0
 * const adder = new Actor(new ActorPool(), (amount: number) => (total += amount))
 * await adder.send(5) // 5
 */
export class Actor<Msg = unknown, Reply = unknown> {
  /** The pool that runs this actor. */
  readonly pool: ActorPool
  readonly #mailbox: Mailbox
  readonly #context: ActorContext
  readonly #coalescing: { rules: Coalescing<Msg>; waiting: Coalescer } | null = null

  /** @param receive the handler; leave it out in a subclass that overrides `receive` */
  constructor(
    pool: ActorPool,
    receive?: ((msg: Msg, context: ActorContext) => Reply | PromiseLike<Reply>) | null,
    options?: ActorOptions<NoInfer<Msg>>,
  ) {
    if (!(pool instanceof ActorPool)) throw new ArgErr('The first argument of an actor is its ActorPool')
    if (receive == null ? new.target === Actor : typeof receive !== 'function') {
      throw new ArgErr('An Actor needs a function to handle its messages; a WorkerActor takes a module')
    }
    if (receive) this.receive = receive
    this.pool = pool
    this.#context = { signal: pool.killSignal }
    this.#mailbox = new Mailbox(pool.scheduler, (letter) => this.handleLetter(letter))
    const { coalescing } = optionsOf(options)
    if (!coalescing) return
    const rules = optionsOf(coalescing, { toKey: 'function', coalesce: 'function' })
    const waiting = new Coalescer()
    this.#coalescing = { rules, waiting }
    this.#mailbox.onRemove = (letter) => waiting.remove(letter)
  }

  /** How many messages wait, not counting the one being handled. */
  get queueSize(): number {
    return this.#mailbox.size
  }

  /**
   * Queues a message. The future fails with a QueueOverflowErr if the queue is full.
   *
   * @throws {Err} when the pool is stopped
   */
  send(msg: Msg): Future<Reply> {
    if (this.#coalescing) return this.#sendCoalescing(msg)
    return this.#deliver(this.#letterOf(msg))
  }

  /**
   * Queues a message after a delay, given as a Duration or in milliseconds. It is not coalesced, and ignores `maxQueue`.
   *
   * @throws {Err} when the pool is stopped
   */
  sendLater(delay: DurationLike, msg: Msg): Future<Reply> {
    const millis = millisOf('delay', delay)
    const letter = this.#letterOf(msg)
    const forget = this.pool.hold(letter, 'delayed')
    const timer = new Timer(millis, () => {
      forget()
      this.#mailbox.add(letter)
    })
    letter.onDone(() => timer.cancel())
    return letter
  }

  /**
   * Queues a message once a future or promise has ended, in any way. It is not coalesced.
   *
   * @throws {Err} when the pool is stopped
   */
  sendWhenDone(trigger: PromiseLike<unknown>, msg: Msg): Future<Reply> {
    if (!isThenable(trigger)) throw new ArgErr('sendWhenDone takes a Future or promise, and then the message')
    const letter = this.#letterOf(msg)
    const forget = this.pool.hold(letter, 'chained')
    const deliver = (): void => {
      forget()
      if (!letter.isDone) this.#deliver(letter)
    }
    if (trigger instanceof Future) letter.onDone(trigger.onDone(deliver))
    else trigger.then(deliver, deliver)
    return letter
  }

  /** Handles one message. Override it in a subclass, or pass a function to the constructor. */
  protected receive(_msg: Msg, _context: ActorContext): Reply | PromiseLike<Reply> {
    throw new UnsupportedErr(`${this.constructor.name} must override receive`)
  }

  /** @internal What a letter holds for a message. */
  protected sealMessage(msg: Msg): unknown {
    return msg
  }

  /** @internal */
  protected handleLetter(letter: Letter): unknown {
    return this.receive(letter.msg as Msg, this.#context)
  }

  #letterOf(msg: Msg): Letter<Reply> {
    this.pool.checkRunning()
    return new Letter(this.sealMessage(msg))
  }

  #deliver(letter: Letter<Reply>): Letter<Reply> {
    const { name, maxQueue } = this.pool
    if (this.#mailbox.size < maxQueue) this.#mailbox.add(letter)
    else
      letter.settle('err', new QueueOverflowErr(`An actor of "${name}" has ${maxQueue} messages waiting: its maxQueue`))
    return letter
  }

  #sendCoalescing(msg: Msg): Future<Reply> {
    this.pool.checkRunning()
    const { rules, waiting } = this.#coalescing!
    const key = rules.toKey ? rules.toKey(msg) : msg
    const entry = key == null ? undefined : waiting.find(key)
    if (entry) {
      const merged = rules.coalesce ? rules.coalesce(entry.msg as Msg, msg) : msg
      entry.letter.msg = this.sealMessage(merged)
      entry.msg = merged
      return entry.letter as Letter<Reply>
    }
    const letter = this.#deliver(this.#letterOf(msg))
    if (key != null && !letter.isDone) waiting.add(key, msg, letter)
    return letter
  }
}
