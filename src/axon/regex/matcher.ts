import { ArgErr } from '../../sys/errors.js'
import { unitsOf } from '../../sys/text/char.js'
import type { Meter } from '../runtime/meter.js'
import { Backtracker, type Step } from './backtracker.js'

/** Given what follows a part of a pattern, gives the part's first step. */
type Part = (next: Step) => Step

/** The registers that hold where a group's last match lies. */
interface Group {
  readonly name: string
  readonly start: number
  readonly end: number
}

const token =
  /\[(?:\\[^]|[^\]\\])*\]|\\(?:[pPu]\{[^}]*\}|u[dD][89abAB]..\\u....|u....|x..|c.|k<[^>]*>|\d+|[^])|\(\?(?:<?[=!]|<[^>]*>|[^:]*:)|(?:[*+?]|\{[\d,]+\})\??|[^]/gu
const quantifier = /^(?:([*+?])|\{(\d+)(?:,(\d*))?\})(\?)?$/

/**
 * Runs a regular expression under a meter. The engine's own matcher cannot be interrupted, and a pattern such as
 * `(a+)+b` would keep it busy for years; here it judges only single characters, and the backtracking is counted.
 */
export class Matcher {
  private readonly tokens: readonly string[]
  private position = 0
  private readonly flags: string
  private readonly groups: Group[] = []
  private registerCount = 0
  private readonly state: Backtracker
  private readonly anywhere: Step
  private readonly toTheEnd: Step

  /** The expression must have the `u` flag, whose strict syntax is the one that is read here. */
  constructor(regExp: RegExp, meter: Meter) {
    this.tokens = regExp.source.match(token) ?? []
    this.flags = `${regExp.flags}y`
    const state = (this.state = new Backtracker(meter))
    const pattern = this.alternatives()
    this.anywhere = pattern(() => true)
    this.toTheEnd = pattern(() => state.at === state.text.length)
  }

  /** Whether the whole text matches. */
  matches(text: string): boolean {
    this.state.reset(text)
    return this.state.run(this.toTheEnd, 0)
  }

  /** Each match, as its text followed by that of its groups. */
  *findAll(text: string): Generator<(string | null)[], undefined> {
    const { state } = this
    state.reset(text)
    for (let at = 0; at <= text.length;) {
      const end = state.run(this.anywhere, at) ? state.at : -1
      if (end >= 0) {
        yield [text.slice(at, end), ...this.groups.map((group) => this.textOf(group))]
        state.reset(text)
      }
      at = end > at ? end : at + unitsOf(text.codePointAt(at) ?? 0)
    }
  }

  private textOf({ start, end }: Group): string | null {
    const { state } = this
    return state.get(end) === undefined ? null : state.text.slice(state.get(start), state.get(end))
  }

  /** Reads up to and including a closing parenthesis. */
  private alternatives(): Part {
    const options = [this.sequence()]
    while (this.tokens[this.position++] === '|') options.push(this.sequence())
    return (next) =>
      options.map((option) => option(next)).reduceRight((others, first) => () => this.state.choose(first, others))
  }

  private sequence(): Part {
    const terms: Part[] = []
    while (![undefined, '|', ')'].includes(this.tokens[this.position])) terms.push(this.repeated(this.term()))
    return (next) => terms.reduceRight((rest, term) => term(rest), next)
  }

  private term(): Part {
    const text = this.tokens[this.position++]!
    if (text === '(?:') return this.alternatives()
    if (/^\(\?<?[=!]/.test(text)) return this.lookAround(text[2] === '<', text.endsWith('='))
    if (/^\(\?[^<]/.test(text)) throw new ArgErr(`flags apply to a whole pattern: start it with (?i), not ${text}`)
    if (text[0] === '(') return this.group(text.slice(3, -1))
    return /^\\[1-9k]/.test(text) ? this.backReference(text) : this.atom(text)
  }

  /** One character, or an anchor. */
  private atom(source: string): Part {
    const { state } = this
    const sticky = new RegExp(source, this.flags)
    return (next) => () => {
      sticky.lastIndex = state.at
      if (!sticky.test(state.text)) return false
      state.at = sticky.lastIndex
      return next
    }
  }

  private repeated(part: Part): Part {
    const [text, sign, least, most, isLazy] = quantifier.exec(this.tokens[this.position] ?? '') ?? []
    if (text === undefined) return part
    this.position++
    const min = sign ? Number(sign === '+') : Number(least)
    const max = sign === '?' ? 1 : sign || most === '' ? Infinity : Number(most ?? least)
    const { state } = this
    const [count, start] = [this.registerCount++, this.registerCount++]
    return (next) => {
      const decide = (done: number): Step => {
        state.set(count, done)
        state.set(start, state.at)
        if (done < min || done >= max) return done < min ? again : next
        return isLazy ? state.choose(next, again) : state.choose(again, next)
      }
      // A needless repetition that matches nothing is a dead end, or it would go on for ever.
      const again: Step = part(
        () => (state.at > state.get(start)! || state.get(count)! < min) && decide(state.get(count)! + 1),
      )
      return () => decide(0)
    }
  }

  private group(name: string): Part {
    const { state } = this
    const [opened, start, end] = [this.registerCount++, this.registerCount++, this.registerCount++]
    this.groups.push({ name, start, end })
    const inner = this.alternatives()
    return (next) => {
      const first = inner(() => {
        state.set(start, state.get(opened)!)
        state.set(end, state.at)
        return next
      })
      return () => {
        state.set(opened, state.at)
        return first
      }
    }
  }

  private lookAround(isBehind: boolean, isWanted: boolean): Part {
    const { state, position } = this
    let here = 0
    const first = this.alternatives()(() => !isBehind || state.at === here)
    // Without a quantifier or reference in it, the group spans at most two UTF-16 units for each of its tokens.
    const own = this.tokens.slice(position, this.position)
    const reach = !isBehind ? 0 : own.some((text) => /^(?:[*+{]|\\[1-9k])/.test(text)) ? Infinity : 2 * own.length
    return (next) => () => {
      here = state.at
      let isFound = false
      for (let from = here; !isFound && from >= Math.max(here - reach, 0); from--) isFound = state.run(first, from)
      state.at = here
      return isFound === isWanted && next
    }
  }

  /** As in Java, a group that has not matched makes the reference fail. */
  private backReference(source: string): Part {
    const { state, groups } = this
    const fold = (text: string): string => (this.flags.includes('i') ? text.toLowerCase() : text)
    return (next) => () => {
      const wanted = this.textOf(groups.find(({ name }, i) => source === `\\k<${name}>` || source === `\\${i + 1}`)!)
      if (wanted === null) return false
      state.meter.spend(wanted.length + groups.length)
      return fold(state.text.slice(state.at, (state.at += wanted.length))) === fold(wanted) && next
    }
  }
}
