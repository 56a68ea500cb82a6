export { MimeType } from './mime-type.js'
export { Range } from './range.js'
export { Uri } from './uri.js'
export type { UriQuery } from './uri-parts.js'
