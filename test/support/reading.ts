export const encode = (text) => new TextEncoder().encode(text)

export async function* inChunks(bytes, size) {
  for (let at = 0; at < bytes.length; at += size) yield bytes.subarray(at, at + size)
}

export async function collect(stream) {
  const items = []
  for await (const item of stream) items.push(item)
  return items
}

/** What `read` throws, or null. */
export function faultIn(read) {
  try {
    read()
  } catch (err) {
    return err
  }
  return null
}

/** A Latin-1 text as Windows and spreadsheets save it. */
export function savedForms(text) {
  const codes = (text) => Array.from(text, (char) => char.charCodeAt(0))
  return Object.entries({
    'UTF-8 with a BOM': encode(`\ufeff${text}`),
    'UTF-16LE': Uint8Array.from(codes(`\ufeff${text}`).flatMap((code) => [code & 255, code >> 8])),
    'UTF-16BE without a BOM': Uint8Array.from(codes(text).flatMap((code) => [code >> 8, code & 255])),
    'Windows-1252': Uint8Array.from(codes(text)),
    CRLF: encode(text.replaceAll('\n', '\r\n')),
    CR: encode(text.replaceAll('\n', '\r')),
  })
}

/** `text` with one character replaced, for checking that damage gives a ParseErr and nothing worse. */
export function damaged(text, at, replacement) {
  const index = at % text.length
  return text.slice(0, index) + replacement + text.slice(index + 1)
}
