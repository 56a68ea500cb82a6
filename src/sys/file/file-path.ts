import { ArgErr } from '../errors.js'
import { quoteInput } from '../parse-failure.js'
import { withoutEscapes } from '../text/uri-parts.js'
import { Uri } from '../text/uri.js'

/** Where a file is: a path with forward slashes, in which `?` and `#` are ordinary characters, or a `file:` address. */
export type FilePath = string | Uri | URL

const hasScheme = /^(?:file:|[a-z][a-z\d+.-]+:\/\/)/i

const escapeDelimiters = (text: string): string => text.replace(/[\\?#]/g, '\\$&')
const withoutScheme = (text: string): string => text.replace(/^([a-z][a-z\d+.-]*):/i, '$1\\:')

function refuse(path: FilePath, reason: string): never {
  throw new ArgErr(`Invalid file path ${quoteInput(String(path))}: ${reason}`)
}

/** The text of a Uri for a path in which every character stands for itself. */
export function escapePath(path: string): string {
  return withoutScheme(escapeDelimiters(path))
}

function decodeUrl(url: string): Uri {
  try {
    const { protocol, host, pathname } = new URL(url)
    if (protocol !== 'file:' || host !== '') return Uri.fromStr(url)
    if (!/%2f/i.test(pathname)) return Uri.fromStr(`file:${escapePath(decodeURIComponent(pathname))}`)
  } catch {
    // Refused below.
  }
  return refuse(url, 'it is not a well-formed file: URL')
}

function parse(path: FilePath): Uri {
  if (path instanceof Uri) return path
  if (path instanceof URL) return decodeUrl(path.href)
  if (typeof path !== 'string')
    throw new ArgErr('A File is made from a string or a Uri; File.fromBlob reads a DOM File')
  if (/^file:\/\//i.test(path)) return decodeUrl(path)
  // Escapes are kept, so that what `toString` gives reads back.
  const escaped = path.replace(/\\.|[?#]/gs, (match) => (match.length > 1 ? match : `\\${match}`))
  if (hasScheme.test(path)) return Uri.fromStr(escaped)
  return Uri.fromStr(withoutScheme(escaped.replace(/\/\/+/g, '/')))
}

/** Checks a path and gives its Uri. */
export function toFileUri(path: FilePath): Uri {
  const uri = parse(path)
  if ((uri.scheme ?? 'file') !== 'file' || uri.host) refuse(path, 'only local files have one')
  if (uri.queryStr !== null || uri.frag !== null) refuse(path, 'write ? and # in a Uri as \\? and \\#')
  if (uri.pathStr.includes('\0')) refuse(path, 'it holds a NUL character')
  if (uri.pathStr.replace(/\\[\\?#:[\]@&=;]/g, '').includes('\\')) {
    refuse(path, 'separate names with "/", or use File.os for a Windows path')
  }
  if (path === '') refuse(path, 'it is empty; the working directory is "./"')
  return uri.pathStr === '' ? Uri.fromStr('./') : uri
}

/** The path that a file system is given. */
export function plainPath(uri: Uri): string {
  return withoutEscapes(uri.pathStr)
}

/** Checks that a name stays within its directory, and gives it as the text of a Uri. */
export function escapeName(name: string, sep: string): string {
  if (typeof name !== 'string' || /^\.{0,2}$|\//.test(name) || name.includes(sep)) {
    throw new ArgErr(`Invalid file name ${quoteInput(String(name))}: give one name, not a path`)
  }
  return escapeDelimiters(name)
}
