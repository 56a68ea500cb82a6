import type { Runtime } from '../runtime/runtime.js'
import type { ExprOf } from '../syntax/ast.js'

/** Where a variable is kept, seen from a frame. */
export interface Slot {
  /** How many frames further out. */
  readonly hops: number
  readonly store: 'args' | 'locals'
  readonly index: number
}

/** The variables of one function, as the compiler knows them. */
export class Scope {
  /** Whether a `return` sits inside an operand, from where it must be thrown. */
  throwsReturn = false
  /** Whether the function makes closures, which keep its frame after it returns. */
  isCaptured = false
  private readonly slots = new Map<string, Slot>()

  constructor(
    { params, locals }: ExprOf<'lambda'>,
    readonly outer: Scope | null,
    readonly runtime: Runtime,
  ) {
    locals.forEach((name, index) => this.slots.set(name, { hops: 0, store: 'locals', index }))
    params.forEach(({ name }, index) => this.slots.set(name, { hops: 0, store: 'args', index }))
  }

  /** The slots that a name may mean, innermost first. A local counts only once its definition has run. */
  slotsOf(name: string, hops = 0): Slot[] {
    const own = this.slots.get(name)
    const outer = own?.store === 'args' ? [] : (this.outer?.slotsOf(name, hops + 1) ?? [])
    return own ? [{ ...own, hops }, ...outer] : outer
  }

  visibleNames(): string[] {
    return [...this.slots.keys(), ...(this.outer?.visibleNames() ?? [])]
  }
}
