import { deleteDB, openDB } from 'idb'
import type { Announce, IsPresent, Presence } from '../presence.js'
import { randomId } from '../random-id.js'

// A presence is a Web Lock. Plain-http pages have none, so there it is a connection to an empty database: the
// browser will not delete that while the page lives. A heartbeat would not do, as timers stall in hidden tabs.
const lockPrefix = 'fanlight-lock-'
const databasePrefix = 'fanlight-live-'
const probeMs = 1000

/** Deletions that wait for a connection to close. One is enough: more would only queue behind it. */
const probes = new Map<string, Promise<boolean>>()

const webLocks = (): LockManager | undefined => globalThis.navigator?.locks

function holdLock(locks: LockManager): Promise<Presence> {
  const id = lockPrefix + randomId()
  return new Promise((resolve, reject) => {
    locks.request(id, () => new Promise<void>((end) => resolve({ id, end }))).catch(reject)
  })
}

async function holdDatabase(): Promise<Presence> {
  const id = databasePrefix + randomId()
  const database = await openDB(id)
  // The listener keeps an otherwise unreachable connection from being collected.
  database.addEventListener('versionchange', () => {})
  return {
    id,
    end() {
      database.close()
      deleteDB(id).catch(() => {})
    },
  }
}

function isDatabaseHeld(id: string): Promise<boolean> {
  const probe =
    probes.get(id) ??
    new Promise<boolean>((resolve, reject) => {
      // Behind another page's probe no event comes at all, and that too means that the holder lives.
      const timer = setTimeout(resolve, probeMs, true)
      deleteDB(id, { blocked: () => resolve(true) })
        .then(() => resolve(false), reject)
        .finally(() => {
          clearTimeout(timer)
          probes.delete(id)
        })
    })
  probes.set(id, probe)
  return probe
}

export const announce: Announce = () => {
  const locks = webLocks()
  return locks ? holdLock(locks) : holdDatabase()
}

export const isPresent: IsPresent = async (id) => {
  if (id.startsWith(databasePrefix)) return isDatabaseHeld(id)
  const locks = webLocks()
  if (!locks || !id.startsWith(lockPrefix)) return null
  return locks.request(id, { mode: 'shared', ifAvailable: true }, (lock) => lock === null)
}
