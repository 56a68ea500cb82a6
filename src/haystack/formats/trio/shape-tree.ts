import { Shape } from '../../dict/shape.js'

/** Bounds the memory of an endless stream whose records all differ in their tags. */
const mostPaths = 50_000

/** The tag names of a record so far. */
export class TagPath {
  /** The step last taken from here, which the next record will most likely take too. */
  likelyNext: TagPath | null = null
  otherNext: Map<string, TagPath> | null = null
  private knownShape: Shape | null = null

  constructor(
    private readonly parent: TagPath | null,
    readonly name: string,
  ) {}

  /** Whether a record has ended here before. */
  get hasShape(): boolean {
    return this.knownShape !== null
  }

  get shape(): Shape {
    return (this.knownShape ??= new Shape(TagPath.namesUpTo(this)))
  }

  private static namesUpTo(end: TagPath): string[] {
    const names: string[] = []
    for (let path = end; path.parent !== null; path = path.parent) names.push(path.name)
    return names.reverse()
  }
}

/** Finds the shapes of records whose tags come one by one, so that a reader checks and stores each list of names once. */
export class ShapeTree {
  private root = new TagPath(null, '')
  private size = 0

  /** The path of a record without tags. */
  start(): TagPath {
    if (this.size > mostPaths) {
      this.root = new TagPath(null, '')
      this.size = 0
    }
    return this.root
  }

  /** The step to `name`, if a record has taken it before. */
  known(from: TagPath, name: string): TagPath | undefined {
    const likely = from.likelyNext
    if (likely !== null && likely.name === name) return likely
    const next = from.otherNext?.get(name)
    if (next !== undefined) from.likelyNext = next
    return next
  }

  /** Adds a step that is not `known`. */
  add(from: TagPath, name: string): TagPath {
    const next = new TagPath(from, name)
    const likely = from.likelyNext
    if (likely !== null) (from.otherNext ??= new Map([[likely.name, likely]])).set(name, next)
    this.size++
    return (from.likelyNext = next)
  }
}
