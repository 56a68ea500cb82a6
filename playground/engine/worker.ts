import type { Notice, Reply, Request } from '../protocol.js'
import { Engine } from './engine.js'
import { toFault } from './fault.js'

const send = (reply: Reply): void => postMessage(reply)
const engine = new Engine((notice: Notice) => send({ notice }))

onmessage = async ({ data: { id, method, args } }: MessageEvent<Request>) => {
  try {
    send({ id, value: await Reflect.apply(engine[method as keyof Engine], engine, args) })
  } catch (err) {
    send({ id, fault: toFault(err) })
  }
}
