import { statSync } from 'node:fs'
import { sep } from 'node:path'
import { ArgErr } from '../../sys/errors.js'
import { File } from '../../sys/file/file.js'
import { floatFromStr } from '../../sys/number/float-text.js'
import { checkStr, optionsOf, wrongType } from '../../sys/wrong-type.js'

/** The values of the types that are given by name. */
export interface NamedParamTypes {
  /** Any text. */
  str: string
  /** A safe integer. */
  int: number
  /** Any number. */
  float: number
  /** A path as the operating system spells it. A directory gets its closing slash. */
  file: File
}

/** What a word of the command line is read as: a type by name, or anything with a `fromStr`, such as Duration. */
export type ParamType = keyof NamedParamTypes | { fromStr(text: string): unknown }

/** The value that a {@link ParamType} reads as. */
export type ParamVal<Type> = Type extends keyof NamedParamTypes
  ? NamedParamTypes[Type]
  : Type extends { fromStr(text: string, ...rest: never[]): infer Val }
    ? NonNullable<Val>
    : never

/** Describes an argument. */
export interface ArgOptions {
  /** One short line for the usage text. */
  help?: string
}

/** Describes an option. */
export interface OptOptions extends ArgOptions {
  /** Further names, without dashes: `['p']` allows `-p`. */
  aliases?: readonly string[]
}

function intFromStr(text: string): number {
  if (/^[+-]?\d+$/.test(text) && Number.isSafeInteger(Number(text))) return Number(text)
  throw new ArgErr(`expected a whole number, not ${JSON.stringify(text)}`)
}

/** Users leave out a directory's slash, and then `plus` would resolve beside the directory and not in it. */
function fileFromStr(osPath: string): File {
  try {
    if (statSync(osPath).isDirectory()) return File.os(osPath + sep)
  } catch {
    // Using the file will say what is wrong with it.
  }
  return File.os(osPath)
}

const namedParsers = { str: String, int: intFromStr, float: floatFromStr, file: fileFromStr }

function checkType(type: ParamType): ParamType {
  const isKnown = typeof type === 'string' ? Object.hasOwn(namedParsers, type) : typeof type?.fromStr === 'function'
  return isKnown ? type : wrongType("'str', 'int', 'float', 'file' or a class with fromStr", type)
}

function parse(type: ParamType, text: string): unknown {
  return typeof type === 'string' ? namedParsers[type](text) : type.fromStr(text)
}

/** A part of a command line, declared as a field of an `AbstractMain`. */
export abstract class Param<Val> {
  /** What the command line gave, or else the default. */
  val: Val
  /** One short line for the usage text. */
  readonly help: string

  protected constructor(
    /** Null for a flag. @internal */
    readonly type: ParamType | null,
    /** Undefined when the command line must give a value. @internal */
    readonly defVal: Val | undefined,
    /** @internal */
    readonly isList: boolean,
    help = '',
  ) {
    this.val = defVal as Val
    this.help = help
  }

  /** Takes all the words that were given for it. @internal */
  assign(words: string[]): void {
    const vals = words.map((word) => (this.type === null ? true : parse(this.type, word)))
    this.val = (this.isList ? vals : words.length > 0 ? vals.at(-1) : this.defVal) as Val
  }
}

/**
 * A positional argument. Arguments are filled in the order of their fields.
 *
 * @example src = Arg.of('file', { help: 'The trend to read' })
 */
export class Arg<Val> extends Param<Val> {
  /** One word, which is required unless it has a default. */
  static of<Type extends ParamType>(
    type: Type,
    options: ArgOptions & { default?: ParamVal<Type> } = {},
  ): Arg<ParamVal<Type>> {
    const { default: defVal, help } = optionsOf(options, { help: 'string' })
    return new Arg(checkType(type), defVal, false, help)
  }

  /** All the words that are left, which may be none. It must be the last argument. */
  static list<Type extends ParamType>(type: Type, options: ArgOptions = {}): Arg<ParamVal<Type>[]> {
    return new Arg<ParamVal<Type>[]>(checkType(type), [], true, optionsOf(options, { help: 'string' }).help)
  }
}

/**
 * A named option. The field `dryRun` is given as `--dry-run`, or as in Fantom, `-dryRun`.
 *
 * @example port = Opt.of('int', { help: 'Where to listen', aliases: ['p'], default: 8080 })
 */
export class Opt<Val> extends Param<Val> {
  /** Its further names. */
  readonly aliases: readonly string[]

  private constructor(type: ParamType | null, defVal: Val, isList: boolean, options: OptOptions) {
    const { help, aliases = [] } = optionsOf(options, { help: 'string', aliases: 'list' })
    for (const alias of aliases) checkStr(alias)
    super(type, defVal, isList, help)
    this.aliases = aliases
  }

  /** An option with a value; null when it is not given and has no default. */
  static of<Type extends ParamType>(type: Type, options: OptOptions & { default: ParamVal<Type> }): Opt<ParamVal<Type>>
  static of<Type extends ParamType>(type: Type, options?: OptOptions): Opt<ParamVal<Type> | null>
  static of(type: ParamType, options: OptOptions & { default?: unknown } = {}): Opt<unknown> {
    return new Opt(checkType(type), options?.default ?? null, false, options)
  }

  /** An option that may be given any number of times. */
  static list<Type extends ParamType>(type: Type, options: OptOptions = {}): Opt<ParamVal<Type>[]> {
    return new Opt<ParamVal<Type>[]>(checkType(type), [], true, options)
  }

  /** An option without a value: true when it is given. */
  static flag(options: OptOptions = {}): Opt<boolean> {
    return new Opt<boolean>(null, false, false, options)
  }
}
