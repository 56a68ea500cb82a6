import { access, readlink, realpath } from 'node:fs/promises'
import { tmpdir } from 'node:os'
import { basename, delimiter, dirname, join, resolve, sep } from 'node:path'
import { codeOf, type OsPaths } from '../../file-system.js'

const isWindows = sep === '\\'

/** The path as the system spells it, without a closing separator. */
export function toOs(path: string): string {
  const native = isWindows
    ? path
        .replace(/^\/(?=[a-z]:)/i, '')
        .replace(/^\/UNC\//, '//')
        .replaceAll('/', sep)
    : path
  const isRoot = dirname(native) === native
  return (native.endsWith(sep) && !isRoot ? native.slice(0, -1) : native) || '.'
}

/** The path with forward slashes; a Windows drive becomes `/C:/`, and a share `/UNC/host/share/`. */
export function fromOs(osPath: string): string {
  return isWindows
    ? osPath
        .replaceAll(sep, '/')
        .replace(/^(?=[a-z]:)/i, '/')
        .replace(/^\/\//, '/UNC/')
    : osPath
}

/** Whether an error says that nothing is at the path. */
export function isMissing(err: unknown): boolean {
  return codeOf(err) === 'ENOENT' || codeOf(err) === 'ENOTDIR'
}

/** Gives null for an error that says that nothing is at the path, and throws any other. */
export function nullIfMissing(err: unknown): null {
  if (isMissing(err)) return null
  throw err
}

/** Resolves links as far as the path exists, also a link whose target does not. */
export async function realOsPath(osPath: string): Promise<string> {
  const real = await realpath(osPath).catch(nullIfMissing)
  const absolute = resolve(osPath)
  if (real !== null || dirname(absolute) === absolute) return real ?? absolute
  const dir = await realOsPath(dirname(absolute))
  const target = await readlink(osPath).catch(() => null)
  return target === null ? join(dir, basename(absolute)) : realOsPath(resolve(dir, target))
}

async function drives(): Promise<string[]> {
  const found: string[] = []
  for (const letter of 'ABCDEFGHIJKLMNOPQRSTUVWXYZ') {
    await access(`${letter}:\\`).then(
      () => found.push(`/${letter}:/`),
      () => {},
    )
  }
  return found
}

export const osPaths: OsPaths = {
  sep,
  pathSep: delimiter,
  roots: async () => (isWindows ? drives() : ['/']),
  tempDir: () => fromOs(join(tmpdir(), sep)),
  toOs,
  fromOs,
}
