import type { Place } from '../syntax/ast.js'
import type { AxonVal } from '../values/axon-val.js'
import type { Code, Frame } from './frame.js'
import type { Scope, Slot } from './scope.js'

interface Name {
  readonly name: string
  readonly at: Place
}

function storeOf(frame: Frame, { hops, store }: Slot): (AxonVal | undefined)[] {
  for (let i = 0; i < hops; i++) frame = frame.outer!
  return store === 'args' ? frame.args : frame.locals
}

/** Reads the innermost variable of a name that has been defined, or else runs `otherwise`. */
export function compileLookUp<T>(name: string, scope: Scope, otherwise: Code<T>): Code<AxonVal | T> {
  return scope.slotsOf(name).reduceRight<Code<AxonVal | T>>((next, slot) => {
    const { hops, store, index } = slot
    if (hops === 0 && store === 'args') return (frame) => frame.args[index]!
    return (frame) => {
      const val = storeOf(frame, slot)[index]
      return val === undefined ? next(frame) : val
    }
  }, otherwise)
}

export function compileName({ name, at }: Name, scope: Scope): Code {
  const { runtime } = scope
  let func: AxonVal | undefined
  return compileLookUp(name, scope, () => {
    if (func) return func
    runtime.stack.reach(at)
    return (func = runtime.func(name, scope.visibleNames()))
  })
}

export function compileDefinition({ name, at }: Name, val: Code, scope: Scope): Code {
  const slot = scope.slotsOf(name)[0]!
  return (frame) => {
    const result = val(frame)
    const store = storeOf(frame, slot)
    if (store[slot.index] !== undefined)
      scope.runtime.fail(`"${name}" is already defined; to change it, write ${name} = ...`, at)
    return (store[slot.index] = result)
  }
}

export function compileAssignment({ name, at }: Name, val: Code, scope: Scope): Code {
  const slots = scope.slotsOf(name)
  return (frame) => {
    const result = val(frame)
    for (const slot of slots) {
      const store = storeOf(frame, slot)
      if (store[slot.index] !== undefined) return (store[slot.index] = result)
    }
    return scope.runtime.fail(`"${name}" is not a variable; to define it, write ${name}: ...`, at)
  }
}

/** Sets a variable of the current function, whether or not it has been defined. */
export function compileSetter(name: string, scope: Scope): (frame: Frame, val: AxonVal) => void {
  const slot = scope.slotsOf(name)[0]!
  return (frame, val) => void (storeOf(frame, slot)[slot.index] = val)
}
