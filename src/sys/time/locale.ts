import { parseFailure } from '../parse-failure.js'
import { Printable } from '../printable.js'

const sundayCountries = 'BR CA CO DO GT HK ID IL IN JP KE KR MX PA PE PH PK PR PT SA SG TH TW US VE ZA'

let current: Locale | undefined

/** The language and country of a BCP 47 tag, which may also have a script, a wider region or extensions. */
function localeOfTag(tag: string): Locale | null {
  let parts: Intl.Locale
  try {
    parts = new Intl.Locale(tag)
  } catch {
    return null
  }
  const { language, region } = parts.script ? parts.maximize() : parts
  if (!language || language === 'und') return null
  return Locale.fromStr(`${language}-${region}`, false) ?? Locale.fromStr(language, false)
}

function hostLocale(): Locale {
  return localeOfTag(new Intl.DateTimeFormat().resolvedOptions().locale) ?? Locale.fromStr('en-US')
}

/**
 * A language, and perhaps a country, which choose names and default patterns.
 *
 * @example PlainDate.fromStr('2025-03-07').toLocale('D. MMMM', Locale.fromStr('de')) // 7. März
 */
export class Locale extends Printable {
  private constructor(
    /** The ISO 639 language code, in lower case. */
    readonly lang: string,
    /** The ISO 3166 country code, in upper case. */
    readonly country: string | null,
  ) {
    super()
  }

  /** Reads a form like `de` or `en-US`. */
  static fromStr(text: string, checked?: true): Locale
  static fromStr(text: string, checked: boolean): Locale | null
  static fromStr(text: string, checked = true): Locale | null {
    const parts = /^([a-z]{2,3})(?:-([A-Z]{2}))?$/.exec(text)
    if (!parts) return parseFailure('Locale', text, checked, 'expected a form like "de" or "en-US"')
    return new Locale(parts[1]!, parts[2] ?? null)
  }

  /** The default locale: the host's, until `setCur` is called. */
  static get cur(): Locale {
    return (current ??= hostLocale())
  }

  /** Sets the default locale of this page, worker or process. */
  static setCur(locale: Locale | string): void {
    current = toLocale(locale)
  }

  /** English, of no country. */
  static get en(): Locale {
    return new Locale('en', null)
  }

  /** The day that starts a week here: 0 for Sunday or 1 for Monday. */
  get startOfWeek(): number {
    return (this.country ? sundayCountries.includes(this.country) : this.lang === 'en') ? 0 : 1
  }

  /** Runs the synchronous `work` with this as the default locale, and gives its result. */
  use<T>(work: (locale: Locale) => T): T {
    const outer = current
    Locale.setCur(this)
    try {
      return work(this)
    } finally {
      current = outer
    }
  }

  /** Whether `that` is a Locale of the same language and country. */
  equals(that: unknown): boolean {
    return that instanceof Locale && this.lang === that.lang && this.country === that.country
  }

  /** A form like `de` or `en-US`, which `Intl` also accepts. */
  override toString(): string {
    return this.country ? `${this.lang}-${this.country}` : this.lang
  }
}

/** The locale meant by an argument, which is the current one when it is left out. */
export function toLocale(locale: Locale | string | null | undefined): Locale {
  if (locale instanceof Locale) return locale
  if (locale == null) return Locale.cur
  return Locale.fromStr(locale, false) ?? localeOfTag(locale) ?? Locale.fromStr(locale)
}
