import { fileSystem, osPaths } from '#platform/file-system'
import { fileFault, toIOErr, type FileStat, type FileSystem, type FileWriter } from '../../platform/file-system.js'
import { randomId } from '../../platform/random-id.js'
import { ArgErr, IOErr, UnsupportedErr } from '../errors.js'
import { bufOwning, type Buf } from '../io/buf.js'
import { decodeChunks, decodeText } from '../io/decode.js'
import { InStream } from '../io/in-stream.js'
import { OutStream } from '../io/out-stream.js'
import { checkCount } from '../number/int64.js'
import { Printable } from '../printable.js'
import type { MimeType } from '../text/mime-type.js'
import { hash } from '../text/str/chars.js'
import { withoutEscapes } from '../text/uri-parts.js'
import { Uri } from '../text/uri.js'
import { DateTime } from '../time/date-time.js'
import { checkFunc, checkHasMethod, checkInstance, checkStr, optionsOf } from '../wrong-type.js'
import { blobSystem } from './blob-system.js'
import {
  blockSize,
  checkCancelled,
  sinkOf,
  streamBytes,
  toBytesOrSource,
  writeAll,
  type FileContent,
} from './content.js'
import { copyTree, fitsPattern, realPrefix, type FileCopyOptions, type FilePattern } from './copy.js'
import { loadBuf, type FileBuf, type FileMode, type Region } from './file-buf.js'
import { escapeName, escapePath, plainPath, toFileUri, type FilePath } from './file-path.js'
import { FileStore } from './file-store.js'
import { splitLines } from './lines.js'
import { objFromText, type ObjVal } from './obj/read-obj.js'
import { objToText } from './obj/write-obj.js'
import { formatProps, parseProps, type Props } from './props.js'

/** How `File.write` writes. */
export interface FileWriteOptions {
  /** Whether the content is added to the end of the file; false by default. */
  append?: boolean
  /** Stops the write with a CancelledErr. */
  signal?: AbortSignal
}

/**
 * The path of a file or, with a closing slash, of a directory: on disk on Node, in IndexedDB in a browser.
 * Whatever touches the file gives a Promise and fails with an IOErr; whatever writes creates missing directories.
 *
 * @example
 * const file = new File('site/notes.txt')
 * await file.write('AHU-1 is off\n')
 * await file.readAllLines() // ['AHU-1 is off']
 */
export class File extends Printable {
  /** The path that the file was made from, which may be relative. */
  readonly uri: Uri
  #system: FileSystem = fileSystem

  /**
   * Names a file, without touching it. A relative path starts at the working directory, which in a browser is `/`.
   *
   * @throws {ArgErr} for a scheme other than `file:`
   */
  constructor(path: FilePath) {
    super()
    this.uri = toFileUri(path)
  }

  /** Names a file and looks at it: a directory without its closing slash is an IOErr, or gets one when `checkSlash` is false. */
  static async make(path: FilePath, checkSlash = true): Promise<File> {
    const file = new File(path)
    if (file.isDir || !(await file.#stat())?.isDir) return file
    if (checkSlash) throw new IOErr(`${file} is a directory, so its path must end in "/"`)
    return file.#asDir()
  }

  /** Names a file by a path as the operating system spells it, such as `C:\data\a.csv`. */
  static os(osPath: string): File {
    checkStr(osPath)
    return new File(escapePath(osPaths.fromOs(osPath)))
  }

  /**
   * A read-only file on a Blob, or on a DOM File that was dropped or picked. Nothing is copied.
   *
   * @example await File.fromBlob(input.files[0]).readAllLines()
   */
  static fromBlob(blob: Blob & { name?: string }, name?: string): File {
    checkHasMethod(blob, 'arrayBuffer', 'a Blob')
    name ??= blob.name || 'blob'
    checkStr(name)
    const file = new File(escapePath(name))
    file.#system = blobSystem(blob)
    return file
  }

  /** Creates an empty file with a new name, in `dir` or in the temporary directory. Only its owner may read it. */
  static async createTemp(prefix = 'fan', suffix = '.tmp', dir: File | FilePath | null = null): Promise<File> {
    checkStr(prefix)
    checkStr(suffix)
    const file = toFile(dir ?? escapePath(osPaths.tempDir())).child(prefix + randomId() + suffix)
    const isNew = await file.#run('create', (system, path) => system.createNew(path, new Uint8Array(), true))
    return isNew ? file : File.createTemp(prefix, suffix, dir)
  }

  /** The root directories: `/`, or the drives on Windows. */
  static async osRoots(): Promise<File[]> {
    return (await osPaths.roots()).map((root) => new File(root))
  }

  /** What stands between the names of an operating system path: `/`, or `\` on Windows. */
  static get sep(): string {
    return osPaths.sep
  }

  /** What stands between the paths of a search path: `:`, or `;` on Windows. */
  static get pathSep(): string {
    return osPaths.pathSep
  }

  /** The path, with forward slashes and no escapes. */
  get pathStr(): string {
    return plainPath(this.uri)
  }

  /** The names of the path. */
  get path(): readonly string[] {
    return this.uri.path.map(withoutEscapes)
  }

  /** The last name of the path. */
  get name(): string {
    return withoutEscapes(this.uri.name)
  }

  /** The name without its extension. */
  get basename(): string {
    return withoutEscapes(this.uri.basename)
  }

  /** What follows the last dot of the name; null when there is no dot. */
  get ext(): string | null {
    return this.uri.ext && withoutEscapes(this.uri.ext)
  }

  /** The media type that goes with the extension; null when that is unknown. */
  get mimeType(): MimeType | null {
    return this.uri.mimeType
  }

  /** Whether the path ends in a slash. */
  get isDir(): boolean {
    return this.uri.isDir
  }

  /** Whether the name starts with a dot. */
  get isHidden(): boolean {
    return /^\.(?!\.?$)/.test(this.name)
  }

  /** The path as the operating system spells it; null in a browser and for a Blob. */
  get osPath(): string | null {
    return this.#system === fileSystem ? osPaths.toOs(this.pathStr) : null
  }

  /** The directory that the path names before this file; null when it names none. */
  get parent(): File | null {
    const { parent } = this.uri
    return parent === null || parent.pathStr === '' ? null : new File(parent)
  }

  /** Resolves a path as a link is resolved: `a/b/` plus `c` is `a/b/c`, but `a/b` plus `c` is `a/c`. */
  plus(path: FilePath): File {
    return new File(this.uri.plus(toFileUri(path)))
  }

  /**
   * The file, or directory, of a name directly in this directory. Unlike `plus` it is safe with any text from a user.
   *
   * @throws {ArgErr} when the name is empty, is `.` or `..`, or has a separator in it
   */
  child(name: string, isDir = false): File {
    return new File(Uri.fromStr(this.uri.plusSlash() + escapeName(name, osPaths.sep) + (isDir ? '/' : '')))
  }

  /** The same file by its absolute `file:` Uri, with links resolved and with a closing slash if it is a directory. */
  async normalize(): Promise<File> {
    if (this.#system !== fileSystem) return this
    const path = await this.#run('resolve', (system, path) => system.realPath(path))
    const file = await File.make(Uri.fromStr(`file:${escapePath(path)}`), false)
    return this.isDir ? file.#asDir() : file
  }

  /** Whether something is at the path. With a closing slash only a directory counts. */
  async exists(): Promise<boolean> {
    return (await this.#stat()) !== null
  }

  /** How many bytes the file has; null for a directory, or when it does not exist. */
  async size(): Promise<number | null> {
    const stat = await this.#stat()
    return stat === null || stat.isDir ? null : stat.size
  }

  /** Whether the file has no bytes, the directory has no children, or nothing is there. */
  async isEmpty(): Promise<boolean> {
    const stat = await this.#stat()
    return !(stat?.isDir ? await this.#run('list', (system, path) => system.hasChildren(path)) : stat?.size)
  }

  /** When the file last changed, to the millisecond; null when that is unknown or it does not exist. */
  async modified(): Promise<DateTime | null> {
    const millis = (await this.#stat())?.modified
    return millis == null ? null : DateTime.fromMillis(millis)
  }

  /** Sets the time that `modified` gives. */
  async setModified(time: DateTime | Date): Promise<void> {
    const dateTime = time instanceof Date ? DateTime.fromMillis(time.getTime()) : time
    if (!(dateTime instanceof DateTime)) throw new ArgErr(`Expected a DateTime or a Date, not ${String(time)}`)
    const millis = dateTime.toMillis()
    await this.#run('set the time of', (system, path) => system.setModified(path, millis))
  }

  /** Whether the file exists and may be read. */
  isReadable(): Promise<boolean> {
    return this.#run('inspect', (system, path) => system.can(path, 'read'))
  }

  /** Whether the file exists and may be written. */
  isWritable(): Promise<boolean> {
    return this.#run('inspect', (system, path) => system.can(path, 'write'))
  }

  /** Whether the file exists and may be run, or the directory may be entered. */
  isExecutable(): Promise<boolean> {
    return this.#run('inspect', (system, path) => system.can(path, 'execute'))
  }

  /** How much room there is. An UnsupportedErr for a Blob, and on plain-http pages, from which browsers hide it. */
  async store(): Promise<FileStore> {
    const space = await this.#run('inspect', (system, path) => system.space(path))
    if (space === null) throw new UnsupportedErr(`The size of the store of ${this} cannot be known here`)
    return new FileStore(space)
  }

  /** The children of a directory in order of name, or those whose name matches. None when this is not a directory. */
  async list(pattern: FilePattern | null = null): Promise<File[]> {
    const entries = await this.#run('list', (system, path) => system.list(path))
    return entries
      .filter(({ name }) => fitsPattern(name, pattern))
      .sort((a, b) => (a.name < b.name ? -1 : 1))
      .map(({ name, isDir }) => this.child(name, isDir))
  }

  /** The directories that `list` gives. */
  async listDirs(pattern: FilePattern | null = null): Promise<File[]> {
    return (await this.list(pattern)).filter((file) => file.isDir)
  }

  /** The files that `list` gives, without the directories. */
  async listFiles(pattern: FilePattern | null = null): Promise<File[]> {
    return (await this.list(pattern)).filter((file) => !file.isDir)
  }

  /** Visits this file and all below it, parents first, and awaits each visit. A link that leads in a circle is not entered. */
  async walk(visit: (file: File) => unknown): Promise<void> {
    checkFunc(visit)
    async function descend(file: File, above: string[]): Promise<void> {
      await visit(file)
      if (!file.isDir) return
      const place = await realPrefix(file)
      if (!above.includes(place)) for (const child of await file.list()) await descend(child, [...above, place])
    }
    await descend((await this.#stat())?.isDir ? this.#asDir() : this, [])
  }

  /** Creates the directory unless it exists, or creates or empties the file. */
  async create(): Promise<this> {
    await (this.isDir ? this.#run('create', (system, path) => system.makeDirs(path)) : this.write(''))
    return this
  }

  /** Creates or empties a file in this directory. */
  async createFile(name: string): Promise<File> {
    return this.child(name).create()
  }

  /** Creates a directory in this one, unless it exists. */
  async createDir(name: string): Promise<File> {
    checkStr(name)
    return this.child(name.replace(/\/$/, ''), true).create()
  }

  /** Deletes the file, or the directory with all that is in it, if it exists. Of a link, only the link goes. */
  async delete(): Promise<void> {
    if (!this.isDir || (await this.exists())) await this.#run('delete', (system, path) => system.remove(path))
  }

  /** Has the file deleted when the process exits. In a browser, the next page to use files after this one is gone does it. */
  async deleteOnExit(): Promise<this> {
    await this.#run('mark', (system, path) => system.removeOnExit(path))
    return this
  }

  /** Copies the file, or the directory with all that is in it, and gives the copy. After a failure, what was copied stays. */
  async copyTo(to: File | FilePath, options: FileCopyOptions | null = null): Promise<File> {
    const isDir = await this.#isExistingDir('copy')
    const target = isDir ? toFile(to).#asDir() : toFile(to)
    await copyTree(isDir ? this.#asDir() : this, target, optionsOf(options))
    return target
  }

  /** Copies to the same name in `dir`, and gives the copy. */
  async copyInto(dir: File | FilePath, options: FileCopyOptions | null = null): Promise<File> {
    return this.copyTo(toFile(dir).child(this.name), options)
  }

  /** Moves the file or directory to a path that is not taken, and gives it there. */
  async moveTo(target: File | FilePath): Promise<File> {
    const to = toFile(target)
    const isDir = await this.#isExistingDir('move')
    if (isDir && (await realPrefix(to)).startsWith(await realPrefix(this))) {
      throw new IOErr(`Cannot move ${this} into itself, to ${to}`)
    }
    if (to.isDir && !isDir) throw new IOErr(`Cannot move the file ${this} to the directory ${to}; use moveInto`)
    if (to.#system !== fileSystem) throw toIOErr(`write ${to}`, fileFault('EROFS'))
    await this.#system
      .move(this.pathStr, to.pathStr)
      .catch((err) => Promise.reject(toIOErr(`move ${this} to ${to}`, err)))
    return isDir ? to.#asDir() : to
  }

  /** Moves to the same name in `dir`, and gives the file there. */
  async moveInto(dir: File | FilePath): Promise<File> {
    return this.moveTo(toFile(dir).child(this.name))
  }

  /** Moves to another name in the same directory, and gives the file there. */
  async rename(newName: string): Promise<File> {
    return this.moveTo((this.parent ?? new File('./')).child(newName))
  }

  /** All the bytes. */
  readAllBytes(): Promise<Uint8Array<ArrayBuffer>> {
    return this.#onBytes('read', (system, path) => system.readAll(path))
  }

  /** All the bytes, positioned at 0. */
  async readAllBuf(): Promise<Buf> {
    return bufOwning(await this.readAllBytes())
  }

  /** A stream over all the bytes, which are loaded first. For a large file use `stream`. */
  async in(): Promise<InStream> {
    return new InStream(await this.readAllBytes())
  }

  /** All the text, with CRLF and CR as LF unless `normalizeNewlines` is false. The charset is detected unless it is given. */
  async readAllStr(normalizeNewlines = true, charset?: string): Promise<string> {
    checkForm(typeof normalizeNewlines === 'boolean', "readAllStr(true, 'latin1')")
    const text = decodeText(await this.readAllBytes(), charset)
    return normalizeNewlines ? text.replace(/\r\n?/g, '\n') : text
  }

  /** All the lines, without their ends. */
  async readAllLines(): Promise<string[]> {
    const lines = (await this.readAllStr()).split('\n')
    if (lines.at(-1) === '') lines.pop()
    return lines
  }

  /** Calls `visit` with each line, and awaits it if it gives a Promise. The file is never held whole. */
  async eachLine(visit: (line: string) => unknown): Promise<void> {
    checkFunc(visit)
    for await (const lines of splitLines(decodeChunks(this.stream()))) {
      for (const line of lines) {
        const result = visit(line)
        if (result instanceof Promise) await result
      }
    }
  }

  /**
   * The bytes as a stream, for a file of any size. Read it to its end or cancel it.
   *
   * @example for await (const row of new CsvInStream(file.stream())) console.log(row)
   */
  stream(): ReadableStream<Uint8Array<ArrayBuffer>> {
    return streamBytes(() => this.#onBytes('read', (system, path) => system.open(path, false)), `read ${this}`)
  }

  /**
   * Replaces the content in one step: after a failure or a crash the old content is still there. A stream is never held whole.
   *
   * @example await file.write((await fetch(url)).body)
   */
  async write(content: FileContent, options: FileWriteOptions = {}): Promise<void> {
    checkForm(typeof options === 'object', 'write(content, { append: true })')
    const { signal, append = false } = optionsOf(options, { append: 'boolean' })
    await this.#write(content, signal, writerOf(append))
  }

  /**
   * A stream whose bytes replace the content when it is closed, or with `append`, join the end as they are flushed.
   *
   * @param bufferSize how many bytes gather before they are written unasked
   */
  async out(append = false, bufferSize: number | null = blockSize): Promise<OutStream> {
    checkForm(typeof append === 'boolean', 'out(true) to append')
    const size = checkCount('buffer size', bufferSize ?? 0)
    return new OutStream(sinkOf(await this.#onBytes('write', writerOf(append)), `write ${this}`), size)
  }

  /** Loads the file for random access. With `rw` it is created if need be, and `sync` and `close` write changes back. */
  open(mode: FileMode = 'rw'): Promise<FileBuf> {
    return this.#load(mode, null)
  }

  /**
   * Loads only `size` bytes from `pos`, by default up to the end. Nothing is mapped: it is a copy, which cannot grow,
   * and whose changes `rw` writes back on `sync` and `close`. With `rw`, a file that is too short is padded with zeros.
   */
  async mmap(mode: FileMode = 'rw', pos = 0, size: number | null = null): Promise<FileBuf> {
    return this.#load(mode, { pos: checkCount('position', pos), size: size === null ? null : checkCount('size', size) })
  }

  /** The `name=value` lines of a props file. A malformed line or a repeated name is a ParseErr. */
  async readProps(): Promise<Map<string, string>> {
    return parseProps(await this.readAllStr())
  }

  /** Replaces the content with a `name=value` line for each entry. */
  async writeProps(props: Props): Promise<void> {
    await this.write(formatProps(props))
  }

  /** A literal, list or map in Fantom's serialization syntax. Anything else is a ParseErr. */
  async readObj(): Promise<ObjVal> {
    return objFromText(await this.readAllStr())
  }

  /**
   * Replaces the content with a literal, an array, a Map or a plain object in Fantom's serialization syntax.
   *
   * @example await file.writeObj({ poll: Duration.fromStr('5min'), ids: [1, 2] }) // ["poll":5min,"ids":[1,2]]
   */
  async writeObj(val: unknown, options?: { indent?: number }): Promise<void> {
    const { indent = 0 } = optionsOf(options)
    await this.write(objToText(val, ' '.repeat(checkCount('indent', indent))))
  }

  /** Whether `that` was made from the same path. Normalize both to tell whether they are the same file. */
  equals(that: unknown): boolean {
    return that instanceof File && this.#system === that.#system && this.uri.equals(that.uri)
  }

  /** A hash code of the Uri's text, the same for files that are equal. */
  hash(): number {
    return hash(this.toString())
  }

  /** Orders by Uri: -1, 0 or 1. */
  compare(that: File): -1 | 0 | 1 {
    checkInstance(that, File, 'a File')
    return this.uri.compare(that.uri)
  }

  /** The text of the Uri. */
  toString(): string {
    return this.uri.toString()
  }

  /** @internal */
  copyBytesTo(to: File, signal?: AbortSignal): Promise<void> {
    const like = this.#system === fileSystem ? this.pathStr : undefined
    return to.#write(this.stream(), signal, (system, path) => system.replace(path, like))
  }

  #asDir(): File {
    return this.isDir ? this : new File(this.uri.plusSlash())
  }

  async #stat(): Promise<FileStat | null> {
    const stat = await this.#run('inspect', (system, path) => system.stat(path))
    return this.isDir && !stat?.isDir ? null : stat
  }

  async #isExistingDir(verb: string): Promise<boolean> {
    const stat = await this.#stat()
    if (stat === null) throw toIOErr(`${verb} ${this}`, fileFault('ENOENT'))
    return stat.isDir
  }

  async #write(content: FileContent, signal: AbortSignal | undefined, open: Work<FileWriter>): Promise<void> {
    const source = toBytesOrSource(content)
    try {
      await this.#onBytes('write', async (system, path) => writeAll(await open(system, path), source, signal))
    } catch (err) {
      checkCancelled(signal, `write ${this}`)
      throw err
    }
  }

  #load(mode: FileMode, region: Region | null): Promise<FileBuf> {
    return this.#onBytes('open', (system, path) =>
      loadBuf((writable) => system.open(path, writable), mode, region, `${this}`),
    )
  }

  /** Runs work that a directory cannot do. */
  #onBytes<T>(verb: string, work: Work<T>): Promise<T> {
    return this.#run(verb, this.isDir ? () => Promise.reject(fileFault('EISDIR')) : work)
  }

  #run<T>(verb: string, work: Work<T>): Promise<T> {
    return work(this.#system, this.pathStr).catch((err) => Promise.reject(toIOErr(`${verb} ${this}`, err)))
  }
}

/** A File as it is, or the one at a path. @internal */
export function toFile(file: File | FilePath): File {
  return file instanceof File ? file : new File(file)
}

/** Refuses the forms of a call that other libraries have, which here would quietly do something else. */
function checkForm(isRight: boolean, example: string): void {
  if (!isRight) throw new ArgErr(`Invalid argument: the call has the form ${example}`)
}

type Work<T> = (system: FileSystem, path: string) => Promise<T>

function writerOf(append: boolean): Work<FileWriter> {
  return (system, path) => (append ? system.append(path) : system.replace(path))
}
