import { Unit } from '../../../../sys/unit/unit.js'

/** Spellings that people and devices use, as `looseKey` gives them, with the standard symbol. */
const aliases = `c:°C f:°F degc:°C degf:°F degk:K degreesc:°C degreesf:°F degreescelsius:°C degreesfahrenheit:°F °k:K
  °:deg degrees:deg gpm:gal/min lpm:L/min l/sec:L/s fpm:ft/min m3/hr:m³/h cmh:m³/h btu/hr:BTU/h btuh:BTU/h
  kbtu/hr:kBTU/h mbh:kBTU/h inwc:inH₂O inwg:inH₂O rh:%RH %rf:%RH hours:h hrs:h minutes:min mins:min seconds:s
  secs:s days:day amps:A amp:A volts:V watts:W ohms:ohm lbs:lb lbs/hr:lb/h lb/hr:lb/h sqft:ft² sqm:m² feet:ft
  therms:therm gallons:gal kph:km/h mva:mVA kwhr:kWh whr:Wh ft3/min:cfm "h2o:inH₂O "wc:inH₂O %open:%`

let looseUnits: Map<string, Unit | null> | undefined

/** A spelling without its case, spaces, dots and raised or lowered digits: `m3/h` and `M³ / h` share one. */
function looseKey(text: string): string {
  return text
    .replace(/[º˚]/g, '°')
    .normalize('NFKC')
    .toLowerCase()
    .replace(/[\s._-]/g, '')
}

/** Null marks a key that two units share, as `mW` and `MW` do. */
function makeLooseUnits(): Map<string, Unit | null> {
  const units = new Map<string, Unit | null>()
  for (const unit of Unit.list()) {
    if (unit.quantity === 'currency') continue
    for (const key of unit.ids.map(looseKey)) {
      if (key.length > 2 || /^(l|kw|wh|hz|pa|kv|db|m[23]|°.)$/.test(key)) {
        units.set(key, units.has(key) && units.get(key) !== unit ? null : unit)
      }
    }
  }
  for (const [key, symbol] of aliases.split(/\s+/).map((alias) => alias.split(':')))
    units.set(key!, Unit.fromStr(symbol!))
  return units
}

/** Whether a unit's symbol means something else in a trend log, where C and F are never coulomb and farad. */
export function hasMisleadingSymbol(unit: Unit): boolean {
  return unit.symbol === 'C' || unit.symbol === 'F'
}

/** The unit that a header or a cell spells, also loosely: `KWH`, `deg F`, `m3/h`, `gpm`. */
export function spelledUnit(text: string): Unit | null {
  const exact = Unit.fromStr(text, false)
  if (exact && !(text.length === 1 && hasMisleadingSymbol(exact))) return exact
  if (text.length > 60) return null
  return (looseUnits ??= makeLooseUnits()).get(looseKey(text)) ?? null
}

/** Each turns a rarer spelling into one that `spelledUnit` knows. */
const respellings: readonly (readonly [RegExp, string])[] = [
  [/^(?:[*oø¡?\ufffd]|Â°|deg(?:rees?)?\.?|grad)[ _]?([CF])$/i, '°$1'],
  [/(?:\^|\*\*)([23]|-[1-3])/g, '$1'],
  [/\bsq\.? ?(?<side>m|ft)\b/i, '$<side>²'],
  [/ ?(?:\bper\b|_per_) ?/i, '/'],
  [/^(\w+)[ .·](m|s|h)-1$/, '$1/$2'],
  [/^(\w+)[ .·]m-([23])$/, '$1/m$2'],
  [/\/(?:hr|hour)$/i, '/h'],
  [/\/sec(?:ond)?$/i, '/s'],
  [/^met(?:er|re)s(?=\/)/i, 'm'],
  [/^u(?=g\/|m$|s$)|^μ/, 'µ'],
  [/^(k?W)[·*]h$/i, '$1h'],
  [/^(?:pct|percent|prozent)$/i, '%'],
  [/^(?:% ?r\.? ?[hf]\.?|rh ?%)$/i, '%RH'],
  [/^(kilowatt|watt|megawatt)[ -]?hours$/i, '$1_hour'],
  [/^(kilowatt|pascal|liter|joule)s$/i, '$1'],
  [/^litres?$/i, 'L'],
  [/^(?:in\.? ?h2o|in\.? of water|iwc)$/i, 'inH₂O'],
  [/^([VA])(?:ac|dc|rms)$/i, '$1'],
]

/** As `spelledUnit`, and also `*F`, `W/m^2`, `m s-1` and the like. */
export function rarelySpelledUnit(text: string): Unit | null {
  if (text.length > 60) return null
  return spelledUnit(text) ?? spelledUnit(respellings.reduce((done, [from, to]) => done.replace(from, to), text))
}
