import { scanZoneNote, type ZoneNote } from '../cells/zone-spelling.js'
import { namesTime } from './words.js'

const universal = /(?<![a-z])(utc|gmt)(?![a-z])( ?[-+−] ?\d\d?(?::?\d\d)?(?![\d.,]))?/i
/** `Local time (from UTC)`, `UTC offset`, `GMT/BST` and `UTC+5.5` do not say that a time is universal. */
const qualified = /local|offset|(?:utc|gmt)(?: ?[-+−] ?\d+[.,]| ?\/ ?[a-z]{2,3}t\b)|t ?\/ ?(?:utc|gmt)/i
const regionAndCity = /(?:Africa|America|Asia|Atlantic|Australia|Europe|Indian|Pacific)(?:\/[A-Z][A-Za-z_-]+)+/
const abbreviationLast = /^(.+?)[ _]([a-z]{2,3}[tz])$/i

/** The zone that a heading names among its words: `time_utc`, `DateTimeUTC`, `Time EST`, `Timezone: Europe/Berlin`. */
export function zoneInWords(text: string): ZoneNote | null {
  if (text.length > 300) return null
  const named = regionAndCity.exec(text)
  if (named !== null) return scanZoneNote(named[0])
  const words = text.replace(/([a-z])(?=UTC|GMT|Utc|Gmt)|(UTC|GMT|^utc|^gmt)(?=[A-Z][a-z])/g, '$1$2 ')
  const [, name, offset = ''] = universal.exec(words) ?? []
  if (name !== undefined) return qualified.test(words) ? null : scanZoneNote(`UTC${offset.replaceAll(' ', '')}`)
  // After other words, `EST` is as likely an estimate, and `WEST` a wing.
  const [, label = '', abbreviation = ''] = abbreviationLast.exec(text) ?? []
  return namesTime(label) && !/^wes?t$/i.test(abbreviation) ? scanZoneNote(abbreviation.toUpperCase()) : null
}
