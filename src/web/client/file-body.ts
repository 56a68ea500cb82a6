import { ArgErr } from '../../sys/errors.js'
import type { File } from '../../sys/file/file.js'
import { MimeType } from '../../sys/text/mime-type.js'
import type { WebOutStream } from '../http/web-out-stream.js'
import type { Journey } from './redirects.js'

/** A file to send: a `File` of `fanlight/sys`, or a `Blob`, such as one that the user picked. */
export type UploadFile = File | Blob

/** @internal */
export function typeOfFile(file: UploadFile): string {
  if (typeof file?.stream !== 'function') throw new ArgErr('The file to send must be a File or a Blob')
  if (file instanceof Blob && file.type) return file.type
  const ext = 'name' in file ? /\.([^.]+)$/.exec(String(file.name))?.[1] : null
  return String(MimeType.forExt(ext ?? null) ?? 'application/octet-stream')
}

/**
 * Gives the length too, since small devices often refuse a chunked body.
 * @internal
 */
export async function writeFileTo(out: WebOutStream, file: UploadFile, { headers }: Journey): Promise<void> {
  const size = file instanceof Blob ? file.size : await file.size()
  if (size !== null) headers.push(['content-length', String(size)])
  await out.writeFrom(file.stream())
}
