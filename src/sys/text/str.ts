/**
 * Fantom's functions on strings. Sizes and indexes count UTF-16 units, as JavaScript's do; a character is a code point.
 * Case and character classes are those of ASCII, except in the functions named `locale...`.
 *
 * @example Str.split('ahu, vav ,fcu', ',') // ['ahu', 'vav', 'fcu']
 * @module
 */
export * from './str/case.js'
export * from './str/chars.js'
export * from './str/convert.js'
export * from './str/edit.js'
export * from './str/escape.js'
export * from './str/format.js'
export * from './str/search.js'
