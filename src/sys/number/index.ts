export { Decimal } from './decimal.js'
export * as Float from './float.js'
export * as Int from './int.js'
export type { Int64 } from './int64.js'
