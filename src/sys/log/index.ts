export { Log, type LogHandler, type LogMsg } from './log.js'
export { LogLevel } from './log-level.js'
export { LogRec } from './log-rec.js'
