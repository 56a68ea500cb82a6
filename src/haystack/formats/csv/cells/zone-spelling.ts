import { TimeZone } from '../../../../sys/time/time-zone.js'

/** What a cell or a header says about the zone of a time. */
export interface ZoneNote {
  /** Seconds ahead of UTC, when they are stated. */
  readonly offset: number | null
  /** The zone, when it is named. */
  readonly zone: TimeZone | null
  /** The likely offset of an abbreviation that several zones use. It only picks within a repeated hour. */
  readonly hint: number | null
}

/** The note of a bare local time. */
export const noZoneNote: ZoneNote = { offset: null, zone: null, hint: null }

/** Hours ahead of UTC. */
// prettier-ignore
const abbreviations: Readonly<Record<string, number>> = {
  EST: -5, EDT: -4, CDT: -5, MST: -7, MDT: -6, PST: -8, PDT: -7, AKST: -9, AKDT: -8, HST: -10,
  WET: 0, WEST: 1, CET: 1, CEST: 2, MEZ: 1, MESZ: 2, EET: 2, EEST: 3,
  AWST: 8, SGT: 8, HKT: 8, JST: 9, KST: 9, ACST: 9.5, ACDT: 10.5, AEST: 10, AEDT: 11, NZST: 12, NZDT: 13,
}
const sharedAbbreviations: Readonly<Record<string, number>> = { CST: -6, AST: -4, ADT: -3, BST: 1, IST: 5.5, GST: 4 }

const offsetPattern =
  /^(?:(?:UTC|GMT) ?)?([-+−])([01]?\d)(?::?([0-5]\d)(?::([0-5]\d))?)?(?![\d:])|^(?:Z|UTC|GMT)(?![\w-])/

let lastText = ''
let lastNote: ZoneNote | null = noZoneNote

/** Reads `Z`, `-05:00`, `GMT+1`, `EDT`, `+01:00 Berlin`, `[Europe/Berlin]` and the like; null for anything else. */
export function scanZoneNote(text: string): ZoneNote | null {
  if (text === '') return noZoneNote
  if (text !== lastText) [lastText, lastNote] = [text, scanNewNote(text)]
  return lastNote
}

function scanNewNote(text: string): ZoneNote | null {
  const [stated = '', sign, hours = 0, minutes = 0, seconds = 0] = offsetPattern.exec(text) ?? []
  const size = Number(hours) * 3600 + Number(minutes) * 60 + Number(seconds)
  const offset = stated ? (sign === '+' ? size : 0 - size) : null
  const name = text.slice(stated.length).replace(/^ ?[[(]?|[\])]$/g, '')
  if (name === '') return stated ? { ...noZoneNote, offset } : null
  if (!stated && Object.hasOwn(abbreviations, name)) return { ...noZoneNote, offset: abbreviations[name]! * 3600 }
  if (Object.hasOwn(sharedAbbreviations, name)) return { offset, zone: null, hint: sharedAbbreviations[name]! * 3600 }
  const zone = TimeZone.fromStr(name, false)
  return zone || Object.hasOwn(abbreviations, name) ? { offset, zone, hint: null } : null
}
