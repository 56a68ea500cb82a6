export { Hayson, type HaysonOptions } from './hayson/hayson.js'
export { Trio } from './trio/trio.js'
