import { ArgErr } from '../../sys/errors.js'
import { listOf } from '../../sys/wrong-type.js'
import { isList } from '../values/kind.js'
import { Marker } from '../values/marker.js'
import type { DictLike, TagsLike } from '../values/val.js'
import { Dict } from './dict.js'

/** Makes a Dict of a plain object or Map, of a list of names (each a marker), or of null (empty). A Dict is kept. */
export function makeDict(tags: TagsLike): Dict {
  if (tags instanceof Dict) return tags
  if (tags == null) return Dict.empty
  if (!isList(tags)) return new Dict(tags)
  if (tags.some((name) => typeof name !== 'string')) throw new ArgErr('A list makes a dict only if it holds tag names')
  return new Dict(new Map(tags.map((name) => [name, Marker.val])))
}

/** Calls `makeDict` with each item. */
export function makeDicts(items: Iterable<TagsLike>): Dict[] {
  return Array.from(listOf(items, 'dicts'), makeDict)
}

/** Every tag name of the dicts, once each, as they first appear. */
export function namesInUse(dicts: Iterable<Dict>): Set<string> {
  const names = new Set<string>()
  const shapes = new Set<Dict['shape']>()
  for (const dict of dicts) {
    if (shapes.has(dict.shape)) continue
    shapes.add(dict.shape)
    for (const name of dict.shape.names) names.add(name)
  }
  return names
}

/** Every tag name of the dicts, sorted, but with `id` and `name` first and `mod` last. Nulls are passed over. */
export function dictsNames(dicts: Iterable<DictLike | null>): string[] {
  const names = namesInUse(makeDicts(dicts))
  const take = (...fixed: string[]): string[] => fixed.filter((name) => names.delete(name))
  const [first, last] = [take('id', 'name'), take('mod')]
  return [...first, ...[...names].sort(), ...last]
}
