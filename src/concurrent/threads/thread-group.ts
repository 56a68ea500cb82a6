import type { ActorPool } from '../actor-pool.js'
import type { SavedLocals } from './protocol.js'
import { Thread, type Job, type Resident, type ThreadOwner } from './thread.js'
import type { WorkerModule } from './worker-actor.js'

/** A thread that has been idle this long gives way to a module that has none. */
const graceMillis = 20

/** The threads of a pool. Each runs one module, and an actor stays on its thread for as long as that lives. */
export class ThreadGroup implements ThreadOwner {
  readonly saved = new Map<number, SavedLocals>()
  private threads: Thread[] = []
  /** Jobs whose module has no thread, while there is no room for another. */
  private homeless: Job[] = []
  private watch: ReturnType<typeof setInterval> | undefined
  private threadCount = 0
  private residentCount = 0
  private isClosed = false
  private readonly collected = new FinalizationRegistry<Resident>((resident) => this.forget(resident))

  constructor(private readonly pool: ActorPool) {}

  get isCrowded(): boolean {
    return this.homeless.length > 0 && this.threads.every(isTakingJobs)
  }

  /** The actor's locals are dropped once it is garbage. */
  enrol(actor: object, module: WorkerModule): Resident {
    const resident = { id: this.residentCount++, module, thread: null }
    this.collected.register(actor, resident)
    return resident
  }

  run(job: Job): void {
    const { resident } = job
    if (!resident.thread || !this.threads.includes(resident.thread)) {
      resident.thread = this.threadFor(resident.module)
      if (resident.thread) resident.thread.residentCount++
    }
    if (resident.thread) return resident.thread.add(job)
    this.homeless.push(job)
    this.watch ??= setInterval(() => this.retireIdlest(), graceMillis)
  }

  onEnd(thread: Thread, unhandled: Job[]): void {
    if (this.isClosed) return
    this.threads = this.threads.filter((other) => other !== thread)
    for (const job of [...this.takeHomeless(), ...unhandled]) this.run(job)
  }

  async close(): Promise<void> {
    this.isClosed = true
    this.takeHomeless()
    this.saved.clear()
    await Promise.all(this.threads.map((thread) => thread.end()))
  }

  private takeHomeless(): Job[] {
    clearInterval(this.watch)
    this.watch = undefined
    return this.homeless.splice(0)
  }

  private threadFor(module: WorkerModule): Thread | null {
    const own = this.threads.filter((thread) => thread.module === module && isTakingJobs(thread))
    const [quietest = null] = own.sort((a, b) => a.load - b.load || a.residentCount - b.residentCount)
    if (quietest?.residentCount === 0 || this.threads.length >= this.pool.maxThreads) return quietest
    const thread = new Thread(module, `${this.pool.name}-${++this.threadCount}`, this)
    this.threads.push(thread)
    return thread
  }

  private retireIdlest(): void {
    const [idlest] = this.threads.toSorted((a, b) => b.idleMillis - a.idleMillis)
    if (this.isCrowded && idlest!.idleMillis >= graceMillis) idlest!.retire()
  }

  private forget({ id, thread }: Resident): void {
    this.saved.delete(id)
    if (!thread) return
    thread.residentCount--
    thread.forget(id)
  }
}

function isTakingJobs({ phase }: Thread): boolean {
  return phase === 'starting' || phase === 'serving'
}
