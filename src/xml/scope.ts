/** What each namespace prefix stands for, as elements open and close. */
export class PrefixScope<T> {
  private readonly bound = new Map<string, T>()
  private readonly shadowed: { depth: number; prefix: string; outer: T | undefined }[] = []

  get(prefix: string): T | undefined {
    return this.bound.get(prefix)
  }

  bind(depth: number, prefix: string, value: T): void {
    this.shadowed.push({ depth, prefix, outer: this.bound.get(prefix) })
    this.bound.set(prefix, value)
  }

  /** Undoes what the element at this depth bound. */
  leave(depth: number): void {
    const { shadowed, bound } = this
    while (shadowed.length > 0 && shadowed[shadowed.length - 1]!.depth === depth) {
      const { prefix, outer } = shadowed.pop()!
      if (outer === undefined) bound.delete(prefix)
      else bound.set(prefix, outer)
    }
  }
}
