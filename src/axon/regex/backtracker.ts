import type { Meter } from '../runtime/meter.js'

/** Does one small thing and gives the step to take next: true for a match, false for a dead end. */
export type Step = () => Step | boolean

/** An open choice, with its part of the trail, takes about the memory of this many items. */
const choiceSize = 2

/** Follows steps through a text. Its choices are kept in arrays, so a text of any length needs no deeper stack. */
export class Backtracker {
  text = ''
  at = 0
  private registers: (number | undefined)[] = []
  /** Each change to a register, as its index and its old value. */
  private readonly trail: (number | undefined)[] = []
  private readonly choices: Step[] = []
  /** For each choice, the position and the length of the trail when it was made. */
  private readonly marks: number[] = []

  constructor(readonly meter: Meter) {}

  /** Forgets the last search. */
  reset(text: string): void {
    this.text = text
    this.registers = []
    this.trail.length = this.choices.length = this.marks.length = 0
  }

  /** Whether a match starts at a position; if so, `at` is its end. A step may call it, and cannot back up into it. */
  run(first: Step, at: number): boolean {
    const { choices, marks, meter } = this
    const base = choices.length
    const trailLength = this.trail.length
    this.at = at
    let step = first()
    while (step !== true) {
      meter.spend(1)
      if (step !== false) step = step()
      else if (choices.length > base) step = this.backUp()
      else {
        this.undo(trailLength)
        return false
      }
    }
    choices.length = base
    marks.length = 2 * base
    return true
  }

  /** Gives `first`, and comes back for `second` should that lead nowhere. */
  choose(first: Step, second: Step): Step {
    this.meter.allow(choiceSize * this.choices.push(second))
    this.marks.push(this.at, this.trail.length)
    return first
  }

  get(register: number): number | undefined {
    return this.registers[register]
  }

  /** Backing up undoes it. */
  set(register: number, val: number): void {
    this.trail.push(register, this.registers[register])
    this.registers[register] = val
  }

  private backUp(): Step {
    this.undo(this.marks.pop()!)
    this.at = this.marks.pop()!
    return this.choices.pop()!
  }

  private undo(trailLength: number): void {
    const { trail } = this
    while (trail.length > trailLength) {
      const old = trail.pop()
      this.registers[trail.pop()!] = old
    }
  }
}
