import { dirname, parse, resolve, sep } from 'node:path'
import { File } from '../../sys/file/file.js'
import { Log } from '../../sys/log/log.js'
import { checkStr, listOf } from '../../sys/wrong-type.js'
import { CommandLine } from './command-line.js'
import { Opt } from './params.js'

const scriptPath = (): string => resolve(process.argv[1] ?? 'main')

/**
 * The base of a command-line program. Declare its `Arg` and `Opt` as fields, and write `run`.
 * A field whose name is taken, such as `log`, may end in `Arg` or `Opt`.
 *
 * @example
 * class Count extends AbstractMain {
 *   src = Arg.of('file', { help: 'The file to read' })
 *   async run() {
 *     console.log((await this.src.val.readAllLines()).length)
 *   }
 * }
 * await new Count().main()
 */
export abstract class AbstractMain {
  /** Asks for the usage text. */
  helpOpt: Opt<boolean> = Opt.flag({ help: 'Print this text', aliases: ['?'] })

  /** The name in the usage text: that of the script, without its extension. */
  get appName(): string {
    return parse(scriptPath()).name
  }

  /** The log that is named after the program. */
  get log(): Log {
    return Log.get(this.appName.replace(/[^\w.~-]/g, '_'))
  }

  /** The directory of the script. */
  get homeDir(): File {
    return File.os(dirname(scriptPath()) + sep)
  }

  /** Does the work, once the fields are set. It may give an exit code; none means 0. */
  abstract run(): number | void | Promise<number | void>

  /**
   * Sets the fields from the words of a command line. When those ask for help, arguments are not read.
   *
   * @throws {ArgErr} naming the word that is missing, unknown or malformed
   */
  parseArgs(words: readonly string[]): void {
    for (const word of listOf(words, 'words')) checkStr(word)
    const commandLine = new CommandLine(this)
    const positional = commandLine.readOpts(words)
    if (!this.helpOpt.val) commandLine.readArgs(positional)
  }

  /** The text that explains the arguments and options. */
  usage(): string {
    return new CommandLine(this).usage(this.appName)
  }

  /**
   * Parses, runs, and gives the exit code: 2 for a wrong command line, and 1 when `run` throws, which is logged.
   * Without `words` it takes those of the process, and sets the process's exit code too.
   */
  async main(words?: readonly string[]): Promise<number> {
    if (words === undefined) return (process.exitCode = await this.main(process.argv.slice(2)))
    const usage = this.usage()
    try {
      this.parseArgs(words)
    } catch (err) {
      console.error(`${(err as Error).message}\n\n${usage}`)
      return 2
    }
    try {
      return (await (this.helpOpt.val ? console.log(usage) : this.run())) ?? 0
    } catch (err) {
      this.log.err('Failed', err)
      return 1
    }
  }
}
