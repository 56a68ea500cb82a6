import type { WorkerLike } from '../../platform/threads.js'
import type { ErrorClass } from '../../sys/err-classes.js'
import { ArgErr } from '../../sys/errors.js'
import { checkFunc, listOf } from '../../sys/wrong-type.js'
import type { ActorPool } from '../actor-pool.js'
import { Actor, type ActorOptions } from '../actor.js'
import type { Letter } from '../loop/letter.js'
import { pack } from '../wire/pack.js'
import type { Packet } from '../wire/packet.js'
import { unpack } from '../wire/unpack.js'
import { ThreadGroup } from './thread-group.js'
import type { Resident } from './thread.js'

/**
 * A module that calls `serveActor`: its URL, or a function that starts a worker from it, which is the form that
 * bundlers follow. Actors can share a thread when they have the same URL or the very same function.
 */
export type WorkerModule = URL | string | (() => WorkerLike)

/** The settings of a WorkerActor. */
export interface WorkerActorOptions<Msg> extends ActorOptions<Msg> {
  /** More classes to restore errors to, such as Axon's and your own. Others arrive as their nearest known base class. */
  errors?: readonly ErrorClass[]
}

/**
 * An actor whose handler runs on a Web Worker or a `worker_threads` thread. Messages and replies are copied, and
 * sending one that cannot be copied throws an ArgErr.
 *
 * @typeParam Receive the type of the module's handler, which gives the types of message and reply
 * @example
 * const counter = new WorkerActor<(history: Grid) => number>(pool, new URL('./count.js', import.meta.url))
 * await counter.send(history)
 */
export class WorkerActor<
  Receive extends (msg: never, context: never) => unknown = (msg: unknown) => unknown,
> extends Actor<Parameters<Receive>[0], Awaited<ReturnType<Receive>>> {
  readonly #group: ThreadGroup
  readonly #resident: Resident
  readonly #errors: readonly ErrorClass[]

  /** The thread starts with the first message. */
  constructor(pool: ActorPool, module: WorkerModule, options: WorkerActorOptions<Parameters<Receive>[0]> = {}) {
    super(pool, null, options)
    if (!(module instanceof URL) && typeof module !== 'string' && typeof module !== 'function') {
      throw new ArgErr('A WorkerActor needs the URL of a module, or a function that starts a Worker')
    }
    this.#group = (pool.threadGroup ??= new ThreadGroup(pool)) as ThreadGroup
    this.#resident = this.#group.enrol(this, module instanceof URL ? module.href : module)
    this.#errors = listOf(options?.errors ?? [], 'error classes')
    for (const type of this.#errors) checkFunc(type)
  }

  /** @internal */
  protected override sealMessage(msg: unknown): Packet {
    return pack(msg)
  }

  /** @internal */
  protected override async handleLetter(letter: Letter): Promise<unknown> {
    const [status, packet] = await new Promise<['ok' | 'err', Packet]>((resolve, fail) =>
      this.#group.run({ resident: this.#resident, letter, reply: (...reply) => resolve(reply), fail }),
    )
    const outcome = unpack(packet, this.#errors)
    if (status === 'err') throw outcome
    return outcome
  }
}
