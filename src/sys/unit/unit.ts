import { ArgErr, UnitErr } from '../errors.js'
import { parseFailure, quoteInput } from '../parse-failure.js'
import { Printable } from '../printable.js'
import { wrongType } from '../wrong-type.js'
import { deriveUnit } from './derive.js'
import { type Exponents, parseDimension, spellDimension } from './dimension.js'
import { unitTable } from './table.generated.js'

const idPattern = /^[a-zA-Z_%$/\u0080-\uffff]+$/

const units: Unit[] = []
const unitsById = new Map<string, Unit>()

/** A server's own units come from input, so each is remembered only while a value uses it. */
const serverUnits = new Map<string, WeakRef<Unit>>()
let serverUnitSweeper: FinalizationRegistry<string> | undefined

/** Products and quotients found so far, by `a*b` or `a/b` of the names. Only hits are kept, so it is bounded. */
const derivedUnits = new Map<string, Unit>()

/**
 * A unit of measurement. There is one instance of each, so units compare with `===`.
 *
 * @example Unit.fromStr('°F').convertTo(50, '°C') // 10
 * @example Unit.fromStr('kW').mult('h') // kWh
 */
export class Unit extends Printable {
  /** Every spelling of the unit, from its name to its symbol. */
  declare readonly ids: readonly string[]
  /** The long spelling, such as `kilowatt_hour`. */
  declare readonly name: string
  /** The short spelling, such as `kWh`, which all formats write. */
  declare readonly symbol: string
  /** What the unit measures, such as `energy`; null for a unit that is not a standard one. */
  declare readonly quantity: string | null
  /** The dimension in SI base units, such as `kg1*m2*sec-2`; empty when there is none. */
  declare readonly dim: string
  /** The size of the unit in SI base units. */
  declare readonly scale: number
  /** Where the unit's zero lies in SI base units: 273.15 for °C. */
  declare readonly offset: number
  /** The exponent of mass in the dimension. */
  declare readonly kg: number
  /** The exponent of length in the dimension. */
  declare readonly m: number
  /** The exponent of time in the dimension. */
  declare readonly sec: number
  /** The exponent of temperature in the dimension. */
  declare readonly K: number
  /** The exponent of electric current in the dimension. */
  declare readonly A: number
  /** The exponent of amount of substance in the dimension. */
  declare readonly mol: number
  /** The exponent of luminous intensity in the dimension. */
  declare readonly cd: number

  private constructor(ids: string[], quantity: string | null, exponents: Exponents, scale = 1, offset = 0) {
    super()
    this.ids = Object.freeze(ids)
    this.name = ids[0]!
    this.symbol = ids.at(-1)!
    this.quantity = quantity
    this.dim = spellDimension(exponents)
    this.scale = scale
    this.offset = offset
    ;[this.kg, this.m, this.sec, this.K, this.A, this.mol, this.cd] = exponents
  }

  /**
   * Finds a unit by any of its ids. An id that begins with `_` is a server's own unit: it is accepted and kept,
   * but converts to nothing else.
   *
   * @throws {ParseErr} when there is no such unit, unless `checked` is false
   */
  static fromStr(id: string, checked?: true): Unit
  static fromStr(id: string, checked: boolean): Unit | null
  static fromStr(id: string, checked = true): Unit | null {
    Unit.load()
    return unitsById.get(id) ?? Unit.ofServer(id) ?? parseFailure('Unit', id, checked, 'no unit has this id')
  }

  /** The standard units, and those added by `define`. */
  static list(): Unit[] {
    Unit.load()
    return [...units]
  }

  /** The names of the quantities that the standard units are grouped by. */
  static quantities(): string[] {
    return [...new Set(Unit.list().flatMap((unit) => unit.quantity ?? []))]
  }

  /**
   * The standard units of a quantity.
   *
   * @example Unit.quantity('temperature') // °F, °C and K
   * @throws {ArgErr} when there is no such quantity
   */
  static quantity(name: string): Unit[] {
    const found = Unit.list().filter((unit) => unit.quantity === name)
    if (found.length === 0) throw new ArgErr(`Unknown quantity ${quoteInput(name)}: see Unit.quantities()`)
    return found
  }

  /**
   * Adds a unit, written as `ids; dimension; scale; offset`, of which the last three are optional.
   *
   * @example Unit.define('furlong, fur; m1; 201.168')
   * @throws {ParseErr} when the definition is malformed or one of its ids is taken
   */
  static define(definition: string): Unit {
    const refuse = (reason: string): never => parseFailure('Unit definition', definition, true, reason)!
    const [idList = '', dim = '', ...numerals] = definition.split(';').map((part) => part.trim())
    const ids = idList.split(',').map((id) => id.trim())
    Unit.load()
    for (const id of ids) {
      if (!idPattern.test(id)) refuse('an id has only letters, _, %, $, / and characters beyond ASCII')
      if (unitsById.has(id) || serverUnits.get(id)?.deref()) refuse(`the id ${id} is taken`)
    }
    const exponents = parseDimension(dim) ?? refuse('a dimension reads like kg1*m2*sec-3')
    const numbers = numerals.map(Number)
    if (numbers.length > 2 || numbers[0] === 0 || !numbers.every(Number.isFinite)) {
      refuse('after the dimension come a scale, which is not zero, and an offset')
    }
    return register(new Unit(ids, null, exponents, ...numbers))
  }

  /** The unit as `define` takes it. */
  get definition(): string {
    const parts = [this.ids.join(', '), this.dim, this.scale, this.offset]
    return parts.slice(0, this.offset !== 0 ? 4 : this.scale !== 1 ? 3 : this.dim ? 2 : 1).join('; ')
  }

  /**
   * Converts a number in this unit to another unit.
   *
   * @throws {UnitErr} when the two measure different things, or are different currencies
   */
  convertTo(scalar: number, unit: Unit | string): number {
    const to = toUnit(unit)
    if (to === this) return scalar
    if (!this.isConvertibleTo(to)) throw new UnitErr(`Cannot convert ${this} to ${to}`)
    const converted = (scalar * this.scale + this.offset - to.offset) / to.scale
    // Subtracting offsets leaves noise near 1e-13, which would keep 32°F from being 0°C.
    const isNoisy = this.offset !== to.offset && Math.abs(converted) < 4000
    return isNoisy ? Math.round(converted * 1e12) / 1e12 + 0 : converted
  }

  /** Whether `convertTo` can convert to `unit`. */
  isConvertibleTo(unit: Unit | string): boolean {
    const to = toUnit(unit)
    return (
      to === this ||
      (to.dim === this.dim &&
        (this.dim === '' ? haveFixedRatio(this, to) : !(misleads(this, to) || misleads(to, this))))
    )
  }

  /**
   * The unit of a product, in either order. Among units of one size it takes the one that the operands spell
   * (V × A is VA), else the everyday one.
   *
   * @throws {UnitErr} when no unit fits
   */
  mult(that: Unit | string): Unit {
    return derived(this, '*', toUnit(that))
  }

  /**
   * The unit of a quotient, chosen as by `mult`: kWh / h is kW, and kVAh / h is kVA.
   *
   * @throws {UnitErr} when no unit fits
   */
  div(that: Unit | string): Unit {
    return derived(this, '/', toUnit(that))
  }

  /** Whether `that` is this same unit. */
  equals(that: unknown): boolean {
    return this === that
  }

  /** The symbol. */
  toString(): string {
    return this.symbol
  }

  private static load(): void {
    if (units.length > 0) return
    for (const line of unitTable.split('\n')) {
      const [quantity, dim, ...entries] = line.split('|')
      const exponents = parseDimension(dim!)!
      for (const entry of entries) {
        const [ids, ...numerals] = entry.split(';')
        register(new Unit(ids!.split(','), quantity!, exponents, ...numerals.map(Number)))
      }
    }
  }

  private static ofServer(id: string): Unit | null {
    if (typeof id !== 'string') return null
    if (id[0] !== '_' || id.length < 2 || !idPattern.test(id)) return null
    let unit = serverUnits.get(id)?.deref()
    if (!unit) {
      unit = new Unit([id], null, parseDimension('')!)
      serverUnits.set(id, new WeakRef(unit))
      serverUnitSweeper ??= new FinalizationRegistry(
        (gone) => serverUnits.get(gone)?.deref() ?? serverUnits.delete(gone),
      )
      serverUnitSweeper.register(unit, id)
    }
    return unit
  }
}

function register(unit: Unit): Unit {
  units.push(unit)
  for (const id of unit.ids) unitsById.set(id, unit)
  return unit
}

function toUnit(unit: Unit | string): Unit {
  if (typeof unit !== 'string' && !(unit instanceof Unit)) wrongType('a Unit or its name', unit)
  return typeof unit === 'string' ? Unit.fromStr(unit) : unit
}

/** For units without a dimension, whose scales are not all on one measure. */
function haveFixedRatio(a: Unit, b: Unit): boolean {
  const isOpaque = (unit: Unit) =>
    unit.quantity === 'currency' || unit.name === 'kilowatt_per_ton' || unit.name[0] === '_'
  return !isOpaque(a) && !isOpaque(b) && (a.quantity ?? b.quantity) === (b.quantity ?? a.quantity)
}

/** Pairs that share a dimension, but by which 5Δ°F would be -270°C, and 60Hz would be 573rpm. */
function misleads(a: Unit, b: Unit): boolean {
  if (a.quantity === 'temperature differential') return b.offset !== 0
  return a.quantity === 'angular velocity' && b.quantity === 'frequency'
}

function derived(a: Unit, operator: '*' | '/', b: Unit): Unit {
  const key = `${a.name} ${operator} ${b.name}`
  const unit = derivedUnits.get(key) ?? deriveUnit(units, a, b, operator === '*' ? 1 : -1)
  if (!unit) throw new UnitErr(`No unit is ${a} ${operator} ${b}: convert an operand first, or drop its unit`)
  derivedUnits.set(key, unit)
  return unit
}
