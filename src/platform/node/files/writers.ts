import { access, constants, link, mkdir, open, rename, rm, stat, writeFile } from 'node:fs/promises'
import type { FileHandle } from 'node:fs/promises'
import { dirname, join } from 'node:path'
import { codeOf, fileFault, type FileWriter } from '../../file-system.js'
import { randomId } from '../../random-id.js'
import { removeAtExit } from './at-exit.js'
import { nullIfMissing, realOsPath } from './paths.js'

const ignore = (): void => {}

/** A fresh name beside `osPath`, on the same volume, so that a rename is atomic. */
export function draftBeside(osPath: string): string {
  return join(dirname(osPath), `.fanlight-${randomId()}.tmp`)
}

/** Creates the directories above `osPath`. */
export async function makeParents(osPath: string): Promise<void> {
  await mkdir(dirname(osPath), { recursive: true }).catch((err) => {
    throw codeOf(err) === 'EEXIST' ? fileFault('ENOTDIR') : err
  })
}

/** Writes all of `bytes`, at `pos` or else at the handle's own position. One system call may take only a part. */
export async function writeFully(handle: FileHandle, bytes: Uint8Array, pos: number | null): Promise<void> {
  for (let done = 0; done < bytes.length;) {
    done += (await handle.write(bytes, done, bytes.length - done, pos === null ? null : pos + done)).bytesWritten
  }
}

/** Makes a rename survive a power cut, on systems that let a directory be opened. */
async function syncDir(osPath: string): Promise<void> {
  const dir = await open(osPath, 'r').catch(() => null)
  await dir?.sync().catch(ignore)
  await dir?.close()
}

/** A writer to the end of a file, or to a device or pipe. */
export async function openAppender(osPath: string): Promise<FileWriter> {
  await makeParents(osPath)
  const handle = await open(osPath, 'a')
  async function write(bytes: Uint8Array): Promise<void> {
    let done = 0
    try {
      while (done < bytes.length) done += (await handle.write(bytes, done)).bytesWritten
    } catch (err) {
      if (done > 0) await handle.truncate((await handle.stat()).size - done).catch(ignore)
      throw err
    }
  }
  async function sync(): Promise<void> {
    if ((await handle.stat()).isFile()) await handle.datasync()
  }
  return {
    write,
    sync,
    async commit(bytes) {
      await write(bytes)
      await sync()
      await handle.close()
    },
    abort: () => handle.close().catch(ignore),
  }
}

/** A writer to a draft that is renamed over the file. The file keeps its mode and owner, and a link stays a link. */
export async function openReplacer(osPath: string, like?: string): Promise<FileWriter> {
  const old = await stat(osPath).catch(nullIfMissing)
  if (old?.isDirectory()) throw fileFault('EISDIR')
  if (old && !old.isFile()) return openAppender(osPath)
  const target = await realOsPath(osPath)
  await (old ? access(target, constants.W_OK) : makeParents(target))
  const draft = draftBeside(target)
  const model = old ?? (like === undefined ? null : await stat(like))
  const handle = await open(draft, 'wx', (model?.mode ?? 0o666) & 0o777)
  const keepAtExit = removeAtExit(draft)
  return {
    write: (bytes) => writeFully(handle, bytes, null),
    async commit(bytes) {
      await writeFully(handle, bytes, null)
      if (old) {
        await handle.chown(old.uid, old.gid).catch(ignore)
        await handle.chmod(old.mode).catch(ignore)
      }
      await handle.datasync()
      await handle.close()
      await rename(draft, target)
      keepAtExit()
      await syncDir(dirname(target))
    },
    async abort() {
      await handle.close().catch(ignore)
      await rm(draft, { force: true }).then(keepAtExit, ignore)
    },
  }
}

/** Creates a file that nobody ever sees without its content, where the volume has hard links. */
export async function createNew(osPath: string, bytes: Uint8Array, mode: number): Promise<boolean> {
  await makeParents(osPath)
  const draft = draftBeside(osPath)
  try {
    await writeFile(draft, bytes, { flag: 'wx', mode })
    await link(draft, osPath).catch(() => writeFile(osPath, bytes, { flag: 'wx', mode }))
    return true
  } catch (err) {
    if (codeOf(err) === 'EEXIST') return false
    throw err
  } finally {
    await rm(draft, { force: true })
  }
}
