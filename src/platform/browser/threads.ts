import type { Threads } from '../threads.js'

const notLoaded =
  "it could not be loaded: check its URL, its imports and the page's Content-Security-Policy. " +
  'Under a bundler, pass () => new Worker(new URL(path, import.meta.url), { type: "module" })'

export const threads: Threads = {
  cores: () => globalThis.navigator?.hardwareConcurrency || 2,

  // A timer would be slowed to once a second in a hidden tab.
  defer(task) {
    const { port1, port2 } = new MessageChannel()
    port1.onmessage = () => {
      port1.close()
      task()
    }
    port2.postMessage(null)
  },

  start(module, name, events) {
    const worker = typeof module === 'function' ? (module() as Worker) : new Worker(module, { type: 'module', name })
    worker.addEventListener('message', (event) => events.message(event.data))
    worker.addEventListener('messageerror', () => events.failure('its reply could not be received'))
    worker.addEventListener('error', (event) => {
      event.preventDefault()
      events.failure(event.message || notLoaded)
    })
    return {
      post: (message, transfer) => worker.postMessage(message, transfer),
      keepAlive() {},
      terminate: async () => worker.terminate(),
    }
  },

  connectToParent(onMessage, onExit) {
    if (!('DedicatedWorkerGlobalScope' in globalThis)) return null
    const close = self.close.bind(self)
    self.close = () => {
      onExit()
      close()
    }
    self.addEventListener('message', (event) => onMessage(event.data))
    self.addEventListener('messageerror', () => self.reportError(new Error('a message could not be received')))
    return { post: (message, transfer) => self.postMessage(message, { transfer }) }
  },
}
