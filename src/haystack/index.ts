export * from './formats/index.js'
export * from './time/index.js'
