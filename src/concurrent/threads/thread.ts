import { threads } from '#platform/threads'
import type { ChildThread } from '../../platform/threads.js'
import { Timer } from '../../sys/time/timer.js'
import { WorkerErr } from '../errors.js'
import type { Letter } from '../loop/letter.js'
import { buffersOf, type Packet } from '../wire/packet.js'
import { protocolVersion, type FromWorker, type SavedLocals, type ToWorker } from './protocol.js'
import type { WorkerModule } from './worker-actor.js'

/** A browser gives no sign when a module loads but never serves. */
const startSeconds = 60

/** An actor, as its pool's threads know it. */
export interface Resident {
  readonly id: number
  readonly module: WorkerModule
  thread: Thread | null
}

/** A message that needs a thread. An actor has at most one at a time. */
export interface Job {
  readonly resident: Resident
  readonly letter: Letter
  reply(status: 'ok' | 'err', outcome: Packet): void
  fail(err: Error): void
}

export interface ThreadOwner {
  /** The locals that retired threads have handed back, by actor. */
  readonly saved: Map<number, SavedLocals>
  /** Whether some job can have no thread until one retires. */
  readonly isCrowded: boolean
  onEnd(thread: Thread, unhandled: Job[]): void
}

/** While other modules wait for a thread, a busy one keeps its place this long. */
const turnMillis = 1000

/** One worker. It is given one message at a time, so that its death fails no other. */
export class Thread {
  phase: 'starting' | 'serving' | 'retiring' | 'ended' = 'starting'
  residentCount = 0
  private readonly waiting = new Set<Job>()
  private current: Job | null = null
  private child: ChildThread | null = null
  private servingSince = 0
  private idleSince = 0
  private ended: Promise<void> | null = null
  private readonly startTimer: Timer

  constructor(
    readonly module: WorkerModule,
    private readonly name: string,
    private readonly owner: ThreadOwner,
  ) {
    this.startTimer = new Timer(startSeconds * 1000, () => this.die(`it was not ready in ${startSeconds} s`))
    try {
      this.child = threads.start(module, name, {
        message: (message) => this.receive(message as FromWorker | null),
        failure: (reason, cause) => this.die(reason, cause),
      })
    } catch (err) {
      void Promise.resolve().then(() => this.die(String(err), err))
    }
  }

  get load(): number {
    return this.waiting.size + (this.current ? 1 : 0)
  }

  get idleMillis(): number {
    return this.phase === 'serving' && this.load === 0 ? performance.now() - this.idleSince : 0
  }

  add(job: Job): void {
    this.waiting.add(job)
    if (this.phase === 'serving' && !this.current) this.startNext()
  }

  forget(actorId: number): void {
    if (this.phase === 'serving') this.post({ fanlight: 'forget', actorId })
  }

  /** Asks for the actors' locals, and then ends. Only between messages. */
  retire(): void {
    this.phase = 'retiring'
    this.child!.keepAlive(true)
    this.post({ fanlight: 'retire' })
  }

  end(): Promise<void> {
    this.phase = 'ended'
    this.startTimer.cancel()
    this.child?.keepAlive(true)
    return (this.ended ??= Promise.resolve(this.child?.terminate()).then(() =>
      this.owner.onEnd(this, [...this.waiting]),
    ))
  }

  private post(message: ToWorker, transfer: ArrayBuffer[] = []): void {
    this.child!.post(message, transfer)
  }

  private startNext(): void {
    for (const job of this.waiting) {
      this.waiting.delete(job)
      if (this.start(job)) return this.child!.keepAlive(true)
    }
    this.idleSince = performance.now()
    this.child!.keepAlive(false)
  }

  private start(job: Job): boolean {
    if (job.letter.isDone) {
      job.reply('ok', undefined)
      return false
    }
    const actorId = job.resident.id
    const saved = this.owner.saved.get(actorId)
    this.owner.saved.delete(actorId)
    if (saved && 'fault' in saved) {
      job.fail(new WorkerErr(`The actor lost its locals on the way to another thread. ${saved.fault}`))
      return false
    }
    const msg = job.letter.msg as Packet
    this.current = job
    this.post({ fanlight: 'handle', actorId, msg, locals: saved?.locals }, buffersOf(msg))
    return true
  }

  private receive(message: FromWorker | null): void {
    if (this.phase === 'ended') return
    switch (message?.fanlight) {
      case 'ready':
        if (message.version !== protocolVersion) return this.die('it uses another version of Fanlight')
        this.startTimer.cancel()
        this.phase = 'serving'
        this.servingSince = performance.now()
        return this.startNext()
      case 'ok':
      case 'err':
        this.current!.reply(message.fanlight, message.outcome)
        this.current = null
        if (this.owner.isCrowded && performance.now() - this.servingSince > turnMillis) return this.retire()
        return this.startNext()
      case 'retired':
        for (const [actorId, saved] of message.saved) this.owner.saved.set(actorId, saved)
        return void this.end()
      case 'closed':
        return this.die('it closed itself')
    }
  }

  private die(reason: string, cause?: unknown): void {
    if (this.phase === 'ended') return
    const options = cause === undefined ? undefined : { cause }
    if (this.phase === 'starting') {
      const source = typeof this.module === 'function' ? '' : ` from ${String(this.module).slice(0, 200)}`
      const err = new WorkerErr(`The worker ${this.name}${source} never got to serveActor: ${reason}`, options)
      for (const job of this.waiting) job.fail(err)
      this.waiting.clear()
    }
    this.current?.fail(new WorkerErr(`The worker ${this.name} died: ${reason}`, options))
    this.current = null
    void this.end()
  }
}
