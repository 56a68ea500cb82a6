import { ArgErr, IOErr } from '../errors.js'
import { wrongType } from '../wrong-type.js'
import { checkCancelled } from './content.js'
import type { File } from './file.js'

/** A RegExp, which may match any part of a text, or a Regex, which must match all of it. */
export type FilePattern = RegExp | { matches(text: string): boolean }

/** How `File.copyTo` copies. Skipping a directory skips all that is in it. */
export interface FileCopyOptions {
  /** Which sources are skipped: a pattern for their Uri, or a test. */
  exclude?: FilePattern | ((file: File) => boolean | Promise<boolean>)
  /** Whether a target that exists is replaced (true) or skipped (false). Without this option it is an IOErr. */
  overwrite?: boolean | ((to: File, from: File) => boolean | Promise<boolean>)
  /** Stops the copy with a CancelledErr. */
  signal?: AbortSignal
}

/** Whether a text matches a pattern; any text matches no pattern. */
export function fitsPattern(text: string, pattern: FilePattern | null): boolean {
  if (pattern === null) return true
  if (typeof pattern === 'object' && 'matches' in pattern) return pattern.matches(text)
  if (typeof pattern === 'object' && Symbol.search in pattern) return text.search(pattern) >= 0
  throw new ArgErr('A pattern must be a RegExp or a Regex, such as Regex.glob("*.csv")')
}

/** Where a file really is, with a closing slash so that it can be tested as a prefix. */
export async function realPrefix(file: File): Promise<string> {
  return (await file.normalize()).uri.plusSlash().toString()
}

async function isWanted(from: File, to: File, { exclude, overwrite }: FileCopyOptions): Promise<boolean> {
  if (exclude && (typeof exclude === 'function' ? await exclude(from) : fitsPattern(String(from), exclude)))
    return false
  if (!(await to.exists())) return true
  if (overwrite == null) throw new IOErr(`Cannot copy ${from} to ${to}: it exists already; set the option "overwrite"`)
  if (typeof overwrite === 'boolean') return overwrite
  return typeof overwrite === 'function'
    ? overwrite(to, from)
    : wrongType('a boolean or a function as overwrite', overwrite)
}

/** Copies a file or a tree. `above` holds the real places of the directories that the copy has come through. */
export async function copyTree(from: File, to: File, options: FileCopyOptions, above: string[] = []): Promise<void> {
  checkCancelled(options.signal, `copy ${from}`)
  if (!(await isWanted(from, to, options))) return
  if (!from.isDir) return from.copyBytesTo(to, options.signal)
  const source = await realPrefix(from)
  if (above.includes(source)) throw new IOErr(`Cannot copy ${from}: it is a link to a directory that holds it`)
  const target = await realPrefix(to)
  if (target.startsWith(source)) throw new IOErr(`Cannot copy ${from} into itself, to ${to}`)
  const children = await from.list()
  await to.create()
  for (const child of children)
    await copyTree(child, to.child(child.name, child.isDir), options, [...above, source, target])
}
