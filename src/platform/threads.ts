/** A Web Worker, or a Worker of `node:worker_threads`. */
export interface WorkerLike {
  /** Sends to the worker. */
  postMessage(message: unknown): void
  /** Ends the worker. */
  terminate(): unknown
}

/** One end of the line between a thread and the one that started it. */
export interface Port {
  post(message: unknown, transfer: ArrayBuffer[]): void
}

export interface ChildThread extends Port {
  /** Whether the thread keeps the process running. */
  keepAlive(isKept: boolean): void
  terminate(): Promise<void>
}

export interface ChildEvents {
  message(message: unknown): void
  /** The thread could not start, threw outside any handler, or ended itself. */
  failure(reason: string, cause?: unknown): void
}

export interface Threads {
  cores(): number
  /** Calls `task` once timers, input and rendering have had their turn. */
  defer(task: () => void): void
  start(module: URL | string | (() => WorkerLike), name: string, events: ChildEvents): ChildThread
  /** Null outside a worker. `onExit` is called when the worker ends itself in a way that its parent cannot see. */
  connectToParent(onMessage: (message: unknown) => void, onExit: () => void): Port | null
}
