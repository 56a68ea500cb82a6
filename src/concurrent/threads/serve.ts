import { threads } from '#platform/threads'
import { Err, UnsupportedErr } from '../../sys/errors.js'
import { checkFunc } from '../../sys/wrong-type.js'
import { WorkerErr } from '../errors.js'
import { pack } from '../wire/pack.js'
import { buffersOf, type Packet } from '../wire/packet.js'
import { unpack } from '../wire/unpack.js'
import { protocolVersion, type FromWorker, type SavedLocals, type ToWorker } from './protocol.js'

/** What a handler on a worker thread is given beside the message. */
export interface WorkerContext<Locals extends object = Record<string, unknown>> {
  /** The actor's own state, empty at first. It follows the actor to another thread, and is lost if its thread dies. */
  readonly locals: Partial<Locals>
}

let isServing = false

function save(locals: object): SavedLocals {
  try {
    return { locals: pack(locals) }
  } catch (err) {
    return { fault: (err as Error).message }
  }
}

/** A getter of what was thrown may throw too, and the sender must still get an answer. */
function packFailure(err: unknown): Packet {
  try {
    return pack(err, { isLenient: true })
  } catch {
    return pack(new WorkerErr('The handler threw a value that could not be read'))
  }
}

async function outcomeOf(work: () => unknown): Promise<{ fanlight: 'ok' | 'err'; outcome: Packet }> {
  try {
    return { fanlight: 'ok', outcome: pack(await work()) }
  } catch (err) {
    return { fanlight: 'err', outcome: packFailure(err) }
  }
}

/**
 * Makes the calling module the body of a WorkerActor. Call it once, when the module is ready for messages.
 *
 * @returns `receive`, so that the module can export it for its type
 * @example export default serveActor((history: Grid) => history.size)
 * @throws {UnsupportedErr} outside a worker
 */
export function serveActor<Msg, Reply, Locals extends object = Record<string, unknown>>(
  receive: (msg: Msg, context: WorkerContext<Locals>) => Reply,
): (msg: Msg, context: WorkerContext<Locals>) => Reply {
  checkFunc(receive)
  if (isServing) throw new Err('serveActor was called twice: a module has one handler')
  const localsById = new Map<number, Partial<Locals>>()
  const post = (message: FromWorker, transfer: ArrayBuffer[] = []): void => parent!.post(message, transfer)

  function localsOf(actorId: number, saved: Packet): Partial<Locals> {
    if (!localsById.has(actorId)) localsById.set(actorId, (unpack(saved) ?? {}) as Partial<Locals>)
    return localsById.get(actorId)!
  }

  async function answer(request: ToWorker | null): Promise<void> {
    if (request?.fanlight === 'handle') {
      const context = { locals: localsOf(request.actorId, request.locals) }
      const reply = await outcomeOf(() => receive(unpack(request.msg) as Msg, context))
      post(reply, buffersOf(reply.outcome))
    } else if (request?.fanlight === 'retire') {
      post({ fanlight: 'retired', saved: new Map(Array.from(localsById, ([id, locals]) => [id, save(locals)])) })
    } else if (request?.fanlight === 'forget') localsById.delete(request.actorId)
  }

  const parent = threads.connectToParent(
    (request) => void answer(request as ToWorker),
    () => post({ fanlight: 'closed' }),
  )
  if (!parent) {
    throw new UnsupportedErr('serveActor runs on a worker: give its module to a WorkerActor, and import only its type')
  }
  isServing = true
  post({ fanlight: 'ready', version: protocolVersion })
  return receive
}
