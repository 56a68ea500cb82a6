export { macroVars } from '../dict/dis.js'
export { dictsNames, makeDict, makeDicts } from '../dict/make-dict.js'
export { gridFlatten } from '../grid/combine.js'
export { toDateSpan, toSpan } from '../time/coerce.js'
export { isKindName, isTagName } from '../values/names.js'
export * from './dict-makers.js'
export {
  dict0 as emptyDict,
  dict1 as makeDict1,
  dict2 as makeDict2,
  dict3 as makeDict3,
  dict4 as makeDict4,
  dict5 as makeDict5,
  dict6 as makeDict6,
} from './dict-makers.js'
export * from './dicts.js'
export * from './display.js'
export * from './grids.js'
export { makeDictGrid as makeMapGrid, makeDictsGrid as makeMapsGrid } from './grids.js'
export * from './periods.js'
export * from './recs.js'
export * from './tag-names.js'
