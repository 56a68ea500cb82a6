import * as fs from 'node:fs/promises'
import { dirname, join, resolve } from 'node:path'
import { codeOf, fileFault, type FileHandle, type FileSystem, type Space } from '../file-system.js'
import { removeAtExit } from './files/at-exit.js'
import { fromOs, nullIfMissing, realOsPath, toOs } from './files/paths.js'
import { createNew, draftBeside, makeParents, openAppender, openReplacer, writeFully } from './files/writers.js'

export { osPaths } from './files/paths.js'

const wholeTree = { recursive: true, force: true }
const largestRead = 2 ** 30

async function open(osPath: string, writable: boolean): Promise<FileHandle> {
  if (writable) await makeParents(osPath)
  const handle = await fs.open(osPath, writable ? fs.constants.O_RDWR | fs.constants.O_CREAT : 'r')
  const kind = await handle.stat()
  if (kind.isDirectory()) {
    await handle.close()
    throw fileFault('EISDIR')
  }
  const isSeekable = kind.isFile() || kind.isBlockDevice()
  return {
    size: async () => (isSeekable ? (await handle.stat()).size : 0),
    async read(pos, length) {
      const bytes = new Uint8Array(length)
      for (let done = 0; done < length;) {
        const wanted = Math.min(length - done, largestRead)
        const { bytesRead } = await handle.read(bytes, done, wanted, isSeekable ? pos + done : null)
        if (bytesRead === 0) return bytes.slice(0, done)
        done += bytesRead
      }
      return bytes
    },
    write: (pos, bytes) => writeFully(handle, bytes, pos),
    resize: (size) => handle.truncate(size),
    async sync() {
      if ((await handle.stat()).nlink === 0) throw fileFault('ESTALE')
      await handle.datasync()
    },
    close: () => handle.close(),
  }
}

async function moveAcrossVolumes(from: string, to: string): Promise<void> {
  const draft = draftBeside(to)
  try {
    await fs.cp(from, draft, { recursive: true, preserveTimestamps: true, verbatimSymlinks: true })
    await fs.rename(draft, to)
  } finally {
    await fs.rm(draft, wholeTree)
  }
  await fs.rm(from, wholeTree)
}

async function move(from: string, to: string): Promise<void> {
  const source = await fs.lstat(from)
  const taken = await fs.lstat(to).catch(nullIfMissing)
  // On a volume that ignores case, the new name of `a` → `A` finds the file itself.
  const changesCaseOnly = from !== to && from.toLowerCase() === to.toLowerCase() && taken?.ino === source.ino
  if (taken && !changesCaseOnly) throw fileFault('EEXIST')
  await makeParents(to)
  await fs
    .rename(from, to)
    .catch((err) => (codeOf(err) === 'EXDEV' ? moveAcrossVolumes(from, to) : Promise.reject(err)))
}

async function spaceOf(osPath: string): Promise<Space> {
  const volume = await (dirname(osPath) === osPath ? fs.statfs(osPath) : fs.statfs(osPath).catch(nullIfMissing))
  if (volume === null) return spaceOf(dirname(osPath))
  return { total: volume.blocks * volume.bsize, avail: volume.bavail * volume.bsize, free: volume.bfree * volume.bsize }
}

export const fileSystem: FileSystem = {
  realPath: async (path) => fromOs(await realOsPath(toOs(path))),

  async stat(path) {
    const stat = await fs.stat(toOs(path)).catch(nullIfMissing)
    // Rounded, since a time that was set travels as a float of seconds.
    return stat && { isDir: stat.isDirectory(), size: stat.size, modified: Math.round(stat.mtimeMs) }
  },

  can(path, access) {
    const { R_OK: read, W_OK: write, X_OK: execute } = fs.constants
    return fs.access(toOs(path), { read, write, execute }[access]).then(
      () => true,
      () => false,
    )
  },

  async list(path) {
    const dir = toOs(path)
    const entries = (await fs.readdir(dir, { withFileTypes: true }).catch(nullIfMissing)) ?? []
    return Promise.all(
      entries.map(async (entry) => {
        const target = entry.isSymbolicLink() ? await fs.stat(join(dir, entry.name)).catch(() => entry) : entry
        return { name: entry.name, isDir: target.isDirectory() }
      }),
    )
  },

  async hasChildren(path) {
    const dir = await fs.opendir(toOs(path), { bufferSize: 1 })
    return (await dir.read().finally(() => dir.close())) !== null
  },

  space: (path) => spaceOf(resolve(toOs(path))),

  async readAll(path) {
    const bytes = await fs.readFile(toOs(path))
    const ownsItsMemory = bytes.length === bytes.buffer.byteLength
    return ownsItsMemory ? new Uint8Array(bytes.buffer) : new Uint8Array(bytes)
  },

  open: (path, writable) => open(toOs(path), writable),
  replace: (path, like) => openReplacer(toOs(path), like && toOs(like)),
  append: (path) => openAppender(toOs(path)),
  createNew: (path, bytes, isPrivate) => createNew(toOs(path), bytes, isPrivate ? 0o600 : 0o666),

  async makeDirs(path) {
    await fs.mkdir(toOs(path), { recursive: true })
  },

  setModified: (path, millis) => fs.utimes(toOs(path), new Date(), new Date(millis)),
  move: (from, to) => move(toOs(from), toOs(to)),

  async remove(path) {
    await fs.rm(toOs(path), wholeTree).catch(nullIfMissing)
  },

  async removeOnExit(path) {
    removeAtExit(resolve(toOs(path)))
  },
}
