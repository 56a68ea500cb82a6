import { ArgErr } from '../sys/errors.js'
import type { FilePath } from '../sys/file/file-path.js'
import { File, toFile } from '../sys/file/file.js'
import type { OutStream } from '../sys/io/out-stream.js'
import { LogRec } from '../sys/log/log-rec.js'
import { DateTime } from '../sys/time/date-time.js'
import { Locale } from '../sys/time/locale.js'
import { checkInstance, checkStr, optionsOf } from '../sys/wrong-type.js'

/** Where a {@link FileLogger} writes. */
export interface FileLoggerOptions {
  /** The directory of the files. */
  dir: File | FilePath
  /** Their name. Text in braces is a pattern of `DateTime.toLocale`, so `sys-{YYYY-MM}.log` gives a file a month. */
  filename: string
  /** Writes a header, whenever the logger turns to a file, new or not. */
  onOpen?: (out: OutStream) => void
}

/** Entries that wait for the same file. */
interface Batch {
  file: File
  entries: (LogRec | string)[]
}

/**
 * Appends log entries to files that are named by date. Writing never waits and never throws.
 *
 * @example
 * const logger = new FileLogger({ dir: new File('logs/'), filename: 'sys-{YYYY-MM}.log' })
 * Log.addHandler((rec) => logger.writeLogRec(rec))
 */
export class FileLogger {
  /** The directory of the files. */
  readonly dir: File
  /** Their name, with its patterns. */
  readonly filename: string
  readonly #onOpen: FileLoggerOptions['onOpen']
  #filling: Batch | null = null
  #current: File | null = null
  #written: Promise<void> = Promise.resolve()
  #failure: unknown = null

  /** @throws {ArgErr} when a brace has no partner, or a pattern or the name is invalid */
  constructor(options: FileLoggerOptions) {
    const { dir, filename, onOpen } = optionsOf(options, { onOpen: 'function' }) as FileLoggerOptions
    checkStr(filename)
    this.dir = new File(toFile(dir).uri.plusSlash())
    this.filename = filename
    this.#onOpen = onOpen
    const name = this.#nameAt(DateTime.fromMillis(0))
    if (/[{}]/.test(name)) throw new ArgErr(`A brace in "${filename}" has no partner`)
    if (this.dir.plus(name).isDir) throw new ArgErr(`"${filename}" names a directory, not a file`)
  }

  /** Appends a record, with the trace of its error, to the file for the record's time. */
  writeLogRec(rec: LogRec): void {
    checkInstance(rec, LogRec, 'a LogRec')
    this.#add(rec, rec.time)
  }

  /** Appends a line to the file for the present time. */
  writeStr(line: string): void {
    this.#add(line, DateTime.fromMillis(Date.now()))
  }

  /**
   * Waits until all entries so far are in their files. Call it before `process.exit`.
   *
   * @throws {IOErr} when some could not be written since the last call; the console has been told too
   */
  async flush(): Promise<void> {
    await this.#written
    const failure = this.#failure
    this.#failure = null
    if (failure !== null) throw failure
  }

  #nameAt(time: DateTime): string {
    return this.filename.replace(/\{([^{}]*)\}/g, (_, pattern: string) => time.toLocale(pattern, Locale.fromStr('en')))
  }

  #add(entry: LogRec | string, time: DateTime): void {
    const file = this.dir.plus(this.#nameAt(time))
    if (this.#filling?.file.equals(file)) {
      this.#filling.entries.push(entry)
      return
    }
    const batch = { file, entries: [entry] }
    this.#filling = batch
    this.#written = this.#written
      .then(() => this.#write(batch))
      .catch((err) => {
        this.#failure ??= err
        // Not through a Log, whose handler may be this logger.
        console.error('A FileLogger failed:', err)
      })
  }

  async #write(batch: Batch): Promise<void> {
    if (this.#filling === batch) this.#filling = null
    const out = await batch.file.out(true)
    try {
      if (!batch.file.equals(this.#current)) this.#writeHeader(out)
      for (const entry of batch.entries) {
        if (entry instanceof LogRec) entry.print(out)
        else out.printLine(entry)
      }
    } finally {
      await out.close()
    }
    this.#current = batch.file
  }

  #writeHeader(out: OutStream): void {
    try {
      this.#onOpen?.(out)
    } catch (err) {
      console.error('The onOpen of a FileLogger failed:', err)
    }
  }
}
