import { readFile, readlink } from 'node:fs/promises'
import { hostname, uptime } from 'node:os'
import { codeOf } from '../file-system.js'
import type { Announce, IsPresent } from '../presence.js'

const clockSlackMs = 60_000

/** Names the space in which a process id has its meaning; a container has its own. */
async function pidSpace(): Promise<string> {
  return encodeURIComponent(hostname() + (await readlink('/proc/self/ns/pid').catch(() => '')))
}

/** Tells a process from a later one with the same id. "dead" for a zombie; null where there is no /proc. */
async function birthOf(pid: number): Promise<string | null> {
  try {
    const stat = await readFile(`/proc/${pid}/stat`, 'latin1')
    const boot = await readFile('/proc/sys/kernel/random/boot_id', 'latin1')
    const fields = stat.slice(stat.lastIndexOf(')') + 2).split(' ')
    const [state, startTicks] = [fields[0], fields[19]]
    return state === 'Z' ? 'dead' : `${boot.trim()}/${startTicks}`
  } catch {
    return null
  }
}

function exists(pid: number): boolean {
  try {
    return process.kill(pid, 0)
  } catch (err) {
    return codeOf(err) === 'EPERM'
  }
}

export const announce: Announce = async () => ({
  id: [process.pid, await pidSpace(), (await birthOf(process.pid)) ?? '-', Date.now()].join(' '),
  end() {},
})

export const isPresent: IsPresent = async (id) => {
  const [pidText, space, birth, announced] = id.split(' ')
  const pid = Number(pidText)
  if (!(pid > 0) || space !== (await pidSpace())) return null
  if (!exists(pid)) return false
  const currentBirth = await birthOf(pid)
  if (currentBirth !== null && birth !== '-') return currentBirth === birth
  const booted = Date.now() - uptime() * 1000
  return Number(announced) > booted - clockSlackMs
}
