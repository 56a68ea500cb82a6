import { checkDepth } from '../errors.js'
import { attrKey, declaredPrefix } from '../syntax.js'
import type { XElem } from './elem.js'
import type { XPi } from './pi.js'

function attrVals(elem: XElem): Map<string, string> {
  const attrs = elem.attrs.filter((attr) => declaredPrefix(attr.qname) === null)
  return new Map(attrs.map((attr) => [attrKey(attr), attr.val]))
}

function sameAttrs(a: XElem, b: XElem): boolean {
  const [ours, theirs] = [attrVals(a), attrVals(b)]
  return ours.size === theirs.size && [...ours].every(([key, val]) => theirs.get(key) === val)
}

/** The children, with each run of texts joined into a string, since XML does not keep the seams. */
function content(elem: XElem): (XElem | XPi | string)[] {
  const parts: (XElem | XPi | string)[] = []
  for (const child of elem.children) {
    if (child.nodeType !== 'text') parts.push(child)
    else if (typeof parts.at(-1) === 'string') parts.push(parts.pop() + child.val)
    else if (child.val !== '') parts.push(child.val)
  }
  return parts
}

export function sameElems(a: XElem, b: XElem, depth = 0): boolean {
  checkDepth(depth)
  if (a.name !== b.name || (a.ns?.href ?? '') !== (b.ns?.href ?? '') || !sameAttrs(a, b)) return false
  const [ours, theirs] = [content(a), content(b)]
  return (
    ours.length === theirs.length &&
    ours.every((part, i) => {
      const other = theirs[i]!
      if (typeof part === 'string' || typeof other === 'string') return part === other
      return part.nodeType === 'elem' && other.nodeType === 'elem'
        ? sameElems(part, other, depth + 1)
        : part.equals(other)
    })
  )
}
