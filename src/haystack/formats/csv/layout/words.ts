import type { RawRow } from './raw-row.js'

/** Whether a word says that a reading failed. */
export function isTrouble(text: string): boolean {
  return /\b(?:err(?:or)?|fault|fail(?:ed|ure)?|comms?|off-?line|down|bad|invalid|unreliable|timeout|fehler|störung)\b/i.test(
    text,
  )
}

/** Whether a label is one that a column of timestamps has. */
export function namesTime(label: string): boolean {
  return /^(?:ts|(?:date|unix|local)?[ _/-]*time(?:[ _]?stamp)?|date|day|epoch|datum|zeit(?:stempel|punkt)?)$/i.test(
    label,
  )
}

/** Whether a label speaks of a date or a time anywhere, as `Reading Date` and `MESS_DATUM` do. */
export function mentionsTime(label: string): boolean {
  return /(?<![a-z])(?:(?:date)?time(?:stamp)?|date|hour|epoch|fecha|yyyymmdd\w*)(?![a-z])|datum|zeit(?:stempel|punkt)/i.test(
    label,
  )
}

/** Whether a label speaks of a day, as `Date` and `DateTime` do, and `Time` does not. */
export const mentionsDay = (label: string): boolean => /date|day|datum/i.test(label)

/** Whether a header is one that a column of units has: `Unit`, `Einheit`, `Usage UOM`. */
export function namesUnits(header: string): boolean {
  return /(?:(?<![a-z])(?:units?|uom|unit[éeà]|unidade?|eenheid|enhe[dt])|einheit)(?:[ _]of[ _]measure(?:ment)?)?$/i.test(
    header.replace(/([a-z])(?=Unit)/, '$1 '),
  )
}

/** Whether a label is one that readings have, whatever their quantity. */
export function namesReading(label: string): boolean {
  return /(?<![a-z])(?:val(?:ue|eur|ore?)?|waarde|reading|usage|consumption|quantity|energy|power|demand)(?![a-z])|wert\b|verbrauch|menge|zählerstand/i.test(
    label,
  )
}

/** Whether a text speaks of the zone or the clock that a log keeps. */
export function mentionsZone(text: string): boolean {
  return /time[ _]?zone|zeitzone|(?:standard|universal) time|\b(?:UTC|GMT|LST)\b/i.test(text)
}

/** Whether a label is that of the end of a period. */
export function namesEnd(label: string): boolean {
  return /(?<![a-z])(?:to|end[e]?(?:time)?|ending|until|till?|stop|finish|close[sd]?|bis|hasta|fin|tot)(?![a-z])/i.test(
    label,
  )
}

/** Whether a line says what the foot of a report says: `Generated 2025-01-19`, `3 rows`, `* estimated`. */
export function isRemark(text: string): boolean {
  return /^(?:[*©]|(?:report )?(?:generated|printed|exported|created|erstellt|end of|page \d)|(?:source|note)s?:|\(?\d+ (?:row|record)s?\b)/i.test(
    text,
  )
}

const total =
  '(?:(?:grand|sub|overall)[ -]?)?totals?|sum|(?:gesamt|zwischen)?summe|(?:ins)?gesamt|totaal|totale|totalt|somme|summa|suma|razem|celkem'
const statistic =
  'average|avg|mean|median|min(?:imum)?|max(?:imum)?|count|mittelwert|durchschnitt|moyenne|promedio|gemiddelde?'
const onlyTotal = new RegExp(`^(?:${total}|[合小总總][計计])\\s*:?$`, 'i')
const summary = new RegExp(`^(?:${total}|${statistic})\\b|\\b(?:${total}):?$`, 'i')

/** Whether a cell says `Total` and no more. */
export const isTotal = (text: string): boolean => onlyTotal.test(text)

/** Whether a cell could label a row that sums others up: `Average`, `Total for May`, `Depot total`. */
export const isSummaryLabel = (text: string): boolean => text.length < 100 && (summary.test(text) || isTotal(text))

/** Whether a cell could label a sum, though it could as well name a record: `All sites`. */
export const mayLabelSum = (text: string): boolean =>
  isSummaryLabel(text) ||
  /^(?:alle?|tou(?:s|tes)|tod[oa]s|overall|combined|portfolio|whole)\b|^(?:gesamt|summen|итого|всего)/i.test(text)

/** Whether a cell could label a highest or a lowest number, though it could as well name a tariff: `Peak`. */
export const namesExtreme = (text: string): boolean =>
  /^(?:peak|highest|lowest|spitze|höchst|pointe|pico|picco|piek)/i.test(text)

export const isSummary = ({ cells }: RawRow): boolean => isSummaryLabel(cells[0] ?? '')
