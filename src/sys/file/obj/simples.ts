import { MimeType } from '../../text/mime-type.js'
import { Range } from '../../text/range.js'
import { Version } from '../../text/version.js'
import { DateTime } from '../../time/date-time.js'
import { Locale } from '../../time/locale.js'
import { PlainDate } from '../../time/plain-date.js'
import { PlainTime } from '../../time/plain-time.js'
import { TimeZone } from '../../time/time-zone.js'

/** The types that are written as `sys::Name("text")`, by their name in Fantom. */
export const simples = { Date: PlainDate, Time: PlainTime, DateTime, TimeZone, Locale, MimeType, Range, Version }

/** A value of one of those types. */
export type ObjSimple = PlainDate | PlainTime | DateTime | TimeZone | Locale | MimeType | Range | Version
