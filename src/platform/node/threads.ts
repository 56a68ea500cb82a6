import { availableParallelism } from 'node:os'
import { parentPort, Worker } from 'node:worker_threads'
import type { Threads } from '../threads.js'

/** A worker inherits Node's flags, but refuses to load a file under `--input-type`. */
function workerFlags(): string[] | undefined {
  const flags = process.execArgv
  const index = flags.findIndex((flag) => flag.startsWith('--input-type'))
  return index < 0 ? undefined : flags.toSpliced(index, flags[index]!.includes('=') ? 1 : 2)
}

function newWorker(module: URL | string, name: string): Worker {
  const location = typeof module === 'string' && /^(?:file|data):/.test(module) ? new URL(module) : module
  return new Worker(location, { name, execArgv: workerFlags() })
}

export const threads: Threads = {
  cores: () => availableParallelism(),

  defer: (task) => void setImmediate(task),

  start(module, name, events) {
    const worker = typeof module === 'function' ? (module() as Worker) : newWorker(module, name)
    let uncaught: { err: unknown } | undefined
    worker.on('message', events.message)
    worker.on('messageerror', (err) => events.failure(String(err), err))
    // Reported at the exit, which unlike "error" comes after the last replies.
    worker.on('error', (err) => (uncaught = { err }))
    worker.on('exit', (code) => events.failure(String(uncaught?.err ?? `it exited with code ${code}`), uncaught?.err))
    return {
      post: (message, transfer) => worker.postMessage(message, transfer),
      keepAlive: (isKept) => (isKept ? worker.ref() : worker.unref()),
      terminate: async () => void (await worker.terminate()),
    }
  },

  connectToParent(onMessage) {
    const port = parentPort?.on('message', onMessage)
    return port ? { post: (message, transfer) => port.postMessage(message, transfer) } : null
  },
}
