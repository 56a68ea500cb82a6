import type { Unit } from '../../../../sys/unit/unit.js'
import { rarelySpelledUnit } from '../cells/unit-spelling.js'

/** What a label says when a lone letter beside it is a unit. */
const quantitiesByLetter: Readonly<Record<string, RegExp>> = {
  A: /current|amp|strom|courant|corriente/i,
  C: /te?mp|bulb|dew|set ?point/i,
  F: /te?mp|bulb|dew|set ?point/i,
  K: /te?mp/i,
  V: /volt|spannung|tension|batt/i,
  W: /power|watt|leistung|puissance|potencia/i,
  J: /energy/i,
}

export function speaksOf(label: string, letter: string): boolean {
  return Object.hasOwn(quantitiesByLetter, letter) && quantitiesByLetter[letter]!.test(label)
}

/** Units that are no words or abbreviations of anything else, and so count without brackets. */
const plainUnit =
  /^(?:[kMG]?Wh|[kM]W|kVAr?h?|kBTU|BTU|mV|mA|kV|Hz|[hk]?Pa|m?bar|psi|ppm|ppb|rpm|cfm|gpm|lux|dBm?|therms|watts|volts|amps|pct|deg ?[CF]|m[3³]|(?:m[3³]?|[lL]|km|W|[uµm]g)\/(?:[sh]|min|m\^?[23²³])|[°º*][CF]|%(?:RH)?)$/i

/** As they are more often meant: a bar, a state, dry bulb. */
const otherWord = /^(?:Bar|BAR|PA|pa|DB|db|Db)$/

/** The one word of a label that is plainly a unit. */
function unitWordIn(label: string): RegExpMatchArray | null {
  const words = [...label.matchAll(/deg[ _]?[CF](?![a-z])|[^\s_,:;.()[\]-]+/gi)]
  const units = words.filter(
    ([word]) => !otherWord.test(word) && plainUnit.test(word.replace('_', '')) && rarelySpelledUnit(word) !== null,
  )
  const isPartOfUnit = /\bper\b|_per_| \/ |(?:^|[\s_])[kmg][\s_]w/i.test(label)
  return units.length === 1 && !isPartOfUnit ? units[0]! : null
}

/** `Temp (min)`, `Phase (A)`, `Energy kWh (A)`, `G(h)` and `Point(s)` name no unit in their brackets. */
export function onlyLooksLikeUnit(label: string, remark: string): boolean {
  if (/^min\.?$/i.test(remark)) return !/time|dur|run|interval|delay|period|zeit/i.test(label)
  if (/^h$/i.test(remark)) return /^(?!d?t$)[a-z]{1,3}$/i.test(label)
  if (remark === 's') return /[a-z]$/.test(label) && !/(?:time|duration)$/i.test(label)
  if (!/^[A-Z]$/.test(remark)) return false
  if (/\b(?:phase|wing|block|building|side)\s*$/i.test(label)) return true
  return !speaksOf(label, remark) && unitWordIn(label) !== null
}

/** Whether a heading says that its numbers are a multiple of its unit, as `Energy (kWh) x1000` does. */
export const isScaled = (text: string): boolean =>
  /(?:(?<![\w.-])x|[×*]) ?(?:1(?:[,.]?0)+|0[.,]0*1)(?![\w.])|\b(?:in )?(?:thousands|millions)\b|[ (]'?000s\b/.test(text)

interface FoundUnit {
  readonly label: string
  readonly unit: Unit
  readonly remark: string
}

function found(text: string, match: RegExpMatchArray, remark: string): FoundUnit | null {
  const unit = rarelySpelledUnit(remark)
  const before = text.slice(0, match.index).replace(/(?:\bin)?[\s_,:;./-]{0,9}$/, '')
  const label = `${before} ${text.slice(match.index! + match[0].length).replace(/^[\s_,:;.-]+/, '')}`.trim()
  return unit && { label: label || text, unit, remark }
}

/** A label that ends in one of these holds something about the quantity, not the quantity. */
export const aboutQuantity =
  /(?:cost|price|rate|charge|tariff|factor|status|flag|quality|count|id|code|alarm|time|date)s?\b/i

/** Units that no power, energy, temperature or current is reckoned per. */
const dividesNothing = /^(?:[kM]Wh?|Wh|°[CF]|m[AV]|kV)$/

/** A unit anywhere in a heading: `Drybulb [C](Hourly)`, `Sun (W/m^2)`, `Energy in kWh`, `temp_F`. */
export function findRareUnit(text: string, isNoUnit: (spelling: string) => boolean): FoundUnit | null {
  if (text.length > 300) return null
  for (const match of [...text.matchAll(/[([{<（［]([^()[\]{}<>（）［］]{1,40})[)\]}>）］]/g)].reverse()) {
    const remark = match[1]!.trim().replace(/^in (?=\S{2})/, '')
    const label = text.slice(0, match.index)
    const isLoneLetter = /^[a-z]$/i.test(remark) && !match[0].startsWith('[')
    if (
      remark.startsWith('-') ||
      isNoUnit(remark) ||
      onlyLooksLikeUnit(label, remark) ||
      (isLoneLetter && !speaksOf(label, remark))
    )
      continue
    const inBrackets = found(text, match, remark)
    if (inBrackets !== null) return inBrackets
  }
  // `Power / kW` is the notation of the SI; `Cost / kWh` is a price.
  const quotient = / \/ (\S{2,})$/.exec(text)
  const isOfQuantity = Object.values(quantitiesByLetter).some((words) => words.test(text.slice(0, quotient?.index)))
  if (quotient && isOfQuantity && dividesNothing.test(quotient[1]!) && !aboutQuantity.test(text))
    return found(text, quotient, quotient[1]!)
  const word = unitWordIn(text)
  if (word !== null) {
    const isInLongerRemark = /[([][^)\]]*$/.test(text.slice(0, word.index))
    const isAmidName = word.index! + word[0].length < text.length && !/wh$/i.test(word[0])
    const isLeadingWord = isAmidName && !/^[\s_]*[([]/.test(text.slice(word.index! + word[0].length))
    const isAbout = aboutQuantity.test(text.replaceAll('_', ' '))
    return isInLongerRemark || isLeadingWord || isAbout ? null : found(text, word, word[0])
  }
  const letter = /[\s_,]([a-z])$/i.exec(text)
  const capital = letter?.[1]!.toUpperCase() ?? ''
  return letter && !isNoUnit(capital) && speaksOf(text, capital) ? found(text, letter, capital) : null
}
