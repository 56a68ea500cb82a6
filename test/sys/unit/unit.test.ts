import { ArgErr, ParseErr, Unit, UnitErr } from 'fanlight/sys'
import { expect, test } from 'vitest'

const unit = (id) => Unit.fromStr(id)
const standard = Unit.list().filter(({ quantity }) => quantity !== null)

test('each of the 457 standard units is found by each of its ids', () => {
  expect(standard).toHaveLength(457)
  for (const each of standard) for (const id of each.ids) expect(unit(id)).toBe(each)
})

test('an unknown id is refused, whatever objects inherit', () => {
  expect(() => unit('constructor')).toThrow(ParseErr)
  expect(Unit.fromStr('', false)).toBeNull()
})

test('a unit describes itself', () => {
  expect(unit('kW')).toMatchObject({ name: 'kilowatt', quantity: 'power', kg: 1, m: 2, sec: -3, scale: 1000 })
  expect(unit('°C').definition).toBe('celsius, °C; K1; 1; 273.15')
  expect(Unit.quantity('temperature').join()).toBe('°F,°C,K')
  expect(Unit.quantities()).toContain('volumetric flow')
  expect(() => Unit.quantity('luck')).toThrow(ArgErr)
})

test('every conversion can be undone', () => {
  for (const from of standard) {
    for (const to of standard.filter((other) => from.isConvertibleTo(other))) {
      expect(to.convertTo(from.convertTo(12.5, to), from)).toBeCloseTo(12.5, 9)
    }
  }
})

test.each([
  ['kWh', 'L'],
  ['$', '€'],
  ['%', 'kB'],
  ['_pallets', '%'],
])('%s does not convert to %s', (from, to) => {
  expect(() => unit(from).convertTo(1, to)).toThrow(UnitErr)
})

test.each([
  ['kW', 'h', 'kWh'],
  ['kVA', 'h', 'kVAh'],
  ['m³/h', 'h', 'm³'],
  ['kW/m²', 'm²', 'kW'],
])('%s times %s is %s, and back', (a, b, product) => {
  expect(unit(a).mult(b)).toBe(unit(product))
  expect(unit(b).mult(a)).toBe(unit(product))
  expect(unit(product).div(b)).toBe(unit(a))
})

test('a defined unit is found and converts', () => {
  const furlong = Unit.define('furlong, fur; m1; 201.168')
  expect(unit('fur')).toBe(furlong)
  expect(furlong.convertTo(8, 'mile')).toBeCloseTo(1)
})

test.each(['kW; m1', 'two words', 'chain; parsec1', 'chain; m1; 0', 'chain; m1; 1; 2; 3'])(
  'the definition "%s" is refused',
  (definition) => {
    expect(() => Unit.define(definition)).toThrow(ParseErr)
  },
)

test.each([
  ['Δ°F', '°C'],
  ['Hz', 'rpm'],
])('%s and %s share a dimension, but do not convert', (a, b) => {
  expect(() => Unit.fromStr(a).convertTo(5, b)).toThrow(UnitErr)
  expect(() => Unit.fromStr(b).convertTo(5, a)).toThrow(UnitErr)
})
