/** Subtypes by media type. A subtype is its own extension unless extensions follow it. */
const subTypes = {
  text: 'plain txt log props fan axon,html html htm,css,csv,xml,zinc,trio,markdown md,javascript js mjs,tab-separated-values tsv,calendar ics,turtle ttl',
  image: 'png,gif,jpeg jpg jpeg,svg+xml svg,webp,avif,bmp,tiff tif tiff,x-icon ico',
  audio: 'mpeg mp3,wav,ogg',
  video: 'mp4,webm,mpeg mpg mpeg,quicktime mov',
  font: 'woff,woff2,ttf,otf',
  application:
    'json,ld+json jsonld,pdf,zip,gzip gz,x-tar tar,wasm,yaml yaml yml,octet-stream bin,msword doc,vnd.ms-excel xls,' +
    'vnd.openxmlformats-officedocument.spreadsheetml.sheet xlsx,' +
    'vnd.openxmlformats-officedocument.wordprocessingml.document docx',
}

let byExt: Map<string, string> | undefined

/** The MIME type of a lower-case file extension. Text types are UTF-8. */
export function mimeTextForExt(ext: string): string | undefined {
  return (byExt ??= buildTable()).get(ext)
}

function buildTable(): Map<string, string> {
  const table = new Map<string, string>()
  for (const [mediaType, entries] of Object.entries(subTypes)) {
    for (const entry of entries.split(',')) {
      const [subType, ...exts] = entry.split(' ') as [string, ...string[]]
      const text = `${mediaType}/${subType}${mediaType === 'text' ? '; charset=utf-8' : ''}`
      for (const ext of exts.length > 0 ? exts : [subType]) table.set(ext, text)
    }
  }
  return table
}
