import type { Dict } from '../dict/dict.js'
import type { Shape } from '../dict/shape.js'
import type { FilterNode } from './ast.js'

/** What a dict's tag names alone say of a filter: a verdict, or null when it depends on the values. */
export function verdictByNames(node: FilterNode, shape: Shape): boolean | null {
  if (node.type === 'isSpec') return null
  if ('path' in node) {
    if (shape.indexOf(node.path[0]!) < 0) return node.type === 'missing'
    return node.type === 'compare' || node.path.length > 1 ? null : node.type === 'has'
  }
  const decisive = node.type === 'or'
  let verdict: boolean | null = !decisive
  for (const term of node.terms) {
    const own = verdictByNames(term, shape)
    if (own === decisive) return decisive
    if (own === null) verdict = null
  }
  return verdict
}

/** The dicts that match. Most are settled once for their whole shape, and only the rest are given to `test`. */
export function select<T extends Dict>(dicts: readonly T[], node: FilterNode, test: (dict: T) => boolean): T[] {
  const selected: T[] = []
  const run = {}
  for (let i = 0; i < dicts.length; i++) {
    const dict = dicts[i]!
    const { shape } = dict
    if (shape.judgedIn !== run) shape.judge(run, verdictByNames(node, shape))
    if (shape.verdict ?? test(dict)) selected.push(dict)
  }
  return selected
}
