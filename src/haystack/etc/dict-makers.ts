import { Dict } from '../dict/dict.js'
import type { ValLike } from '../values/val.js'

/** A tag's name, then its value. @inline */
type Tag = [string, ValLike]

function dictOfPairs(pairs: readonly ValLike[]): Dict {
  const tags = new Map<string, ValLike>()
  for (let i = 0; i < pairs.length; i += 2) tags.set(pairs[i] as string, pairs[i + 1])
  return new Dict(tags)
}

/** The dict with no tags. */
export function dict0(): Dict {
  return Dict.empty
}

/** A dict of one name and value. A null value is left out, here and in `dict2` to `dict6`. */
export function dict1(...tag: Tag): Dict {
  return dictOfPairs(tag)
}

/** A dict of two names, each followed by its value. */
export function dict2(...tags: [...Tag, ...Tag]): Dict {
  return dictOfPairs(tags)
}

/** A dict of three names, each followed by its value. */
export function dict3(...tags: [...Tag, ...Tag, ...Tag]): Dict {
  return dictOfPairs(tags)
}

/** A dict of four names, each followed by its value. */
export function dict4(...tags: [...Tag, ...Tag, ...Tag, ...Tag]): Dict {
  return dictOfPairs(tags)
}

/** A dict of five names, each followed by its value. */
export function dict5(...tags: [...Tag, ...Tag, ...Tag, ...Tag, ...Tag]): Dict {
  return dictOfPairs(tags)
}

/** A dict of six names, each followed by its value. */
export function dict6(...tags: [...Tag, ...Tag, ...Tag, ...Tag, ...Tag, ...Tag]): Dict {
  return dictOfPairs(tags)
}
