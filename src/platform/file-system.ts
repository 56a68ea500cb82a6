import { Err, IOErr } from '../sys/errors.js'

/** What is known of a file or directory. */
export interface FileStat {
  isDir: boolean
  size: number
  /** Milliseconds since 1970; null when unknown. */
  modified: number | null
}

/** A child of a directory. For a link, `isDir` describes its target. */
export interface DirEntry {
  name: string
  isDir: boolean
}

/** An open file, read and written in place. */
export interface FileHandle {
  size(): Promise<number>
  /** Gives fewer than `length` bytes only at the end of the file. */
  read(pos: number, length: number): Promise<Uint8Array<ArrayBuffer>>
  write(pos: number, bytes: Uint8Array): Promise<void>
  resize(size: number): Promise<void>
  sync(): Promise<void>
  close(): Promise<void>
}

/** Bytes on their way into a file. Calls must not overlap. */
export interface FileWriter {
  write(bytes: Uint8Array): Promise<void>
  /** Makes the writes so far durable, where they are visible and not durable already. */
  sync?(): Promise<void>
  /** Writes the last bytes and makes the result durable. */
  commit(bytes: Uint8Array): Promise<void>
  /** Gives up. Never fails. */
  abort(): Promise<void>
}

/** The bytes of a volume. */
export interface Space {
  total: number
  avail: number
  free: number
}

/**
 * Where files are kept. Paths use "/" and may be relative. Whatever creates a file creates its parents.
 * A failure is any error; {@link toIOErr} explains those that have one of the codes below.
 */
export interface FileSystem {
  /** The absolute path with no dot segments or links, as far as it exists. */
  realPath(path: string): Promise<string>
  stat(path: string): Promise<FileStat | null>
  can(path: string, access: 'read' | 'write' | 'execute'): Promise<boolean>
  list(path: string): Promise<DirEntry[]>
  hasChildren(path: string): Promise<boolean>
  /** Null when the size of the volume is kept from us. */
  space(path: string): Promise<Space | null>
  readAll(path: string): Promise<Uint8Array<ArrayBuffer>>
  open(path: string, writable: boolean): Promise<FileHandle>
  /** A writer whose bytes take the place of the content, all at once, when it commits. A new file gets the permissions of `like`. */
  replace(path: string, like?: string): Promise<FileWriter>
  /** A writer whose bytes join the end of the file, each write wholly or not at all. */
  append(path: string): Promise<FileWriter>
  /** Creates the file with its content in one step; false when the name is taken. Other users cannot read a private one. */
  createNew(path: string, bytes: Uint8Array, isPrivate?: boolean): Promise<boolean>
  makeDirs(path: string): Promise<void>
  setModified(path: string, millis: number): Promise<void>
  /** Fails when `to` exists. */
  move(from: string, to: string): Promise<void>
  remove(path: string): Promise<void>
  removeOnExit(path: string): Promise<void>
}

/** How the platform spells paths. */
export interface OsPaths {
  sep: string
  pathSep: string
  roots(): Promise<string[]>
  tempDir(): string
  toOs(path: string): string | null
  fromOs(osPath: string): string
}

const reasons = {
  EACCES: 'permission is denied',
  EDQUOT: 'the storage quota is full; delete some files and try again',
  EEXIST: 'the name is already taken',
  EFBIG: 'the file would be larger than the system allows',
  EISDIR: 'it is a directory',
  ENOENT: 'it does not exist',
  ENOSPC: 'the disk is full; delete some files and try again',
  ENOTDIR: 'a part of the path is a file, not a directory',
  EROFS: 'it is read-only',
  ESTALE: 'it was replaced or deleted while it was open',
}

/** An error with a POSIX code, for file systems that have none of their own. */
export function fileFault(code: keyof typeof reasons): Error {
  return Object.assign(new Error(reasons[code]), { code })
}

/** The POSIX code of an error, if it has one. */
export function codeOf(err: unknown): string | null {
  const { code, name } = Object(err) as { code?: unknown; name?: unknown }
  if (name === 'QuotaExceededError') return 'EDQUOT'
  return typeof code === 'string' ? code : null
}

/** An error that reads `Cannot read a.txt: it does not exist`. */
export function toIOErr(action: string, cause: unknown): Err {
  if (cause instanceof Err) return cause
  const known: Partial<Record<string, string>> = reasons
  const reason = known[codeOf(cause) ?? ''] ?? (cause instanceof Error ? cause.message : String(cause))
  return new IOErr(`Cannot ${action}: ${reason}`, { cause })
}
