import { toTagName } from '../../haystack/etc/tag-names.js'
import { isTagName } from '../../haystack/values/names.js'
import type { ColLayout } from './catalog.js'

/** The name in a grid of a SQL column. A stored one has its tag's until it is renamed or given an alias. */
export function tagNameOf(sqlName: string, col?: ColLayout): string {
  if (sqlName === col?.sqlName) return col.name
  return isTagName(sqlName) ? sqlName : toTagName(sqlName.replace(/[^\p{L}\p{N}_]+/gu, ' ').trim() || 'v')
}
