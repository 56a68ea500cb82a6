import fc from 'fast-check'
import { ArgErr, DateTime, ParseErr, TimeZone } from 'fanlight/sys'
import * as luxon from 'luxon'
import { describe, expect, test } from 'vitest'

const zone = (name) => TimeZone.fromStr(name)
const knownToLuxon = TimeZone.listFullNames().filter((name) => luxon.IANAZone.isValidZone(name))
const offsetMins = (ts) => (ts.toRel().toMillis() - ts.toMillis()) / 60_000

describe('names', () => {
  test('every name leads to the one instance of its zone', () => {
    const zones = TimeZone.listNames().map(zone)
    expect(zones.length).toBeGreaterThan(450)
    expect(zones.filter((tz) => zone(tz.fullName) !== tz || zone(`${tz}`) !== tz)).toEqual([])
  })

  test('every zone of this engine has a name', () => {
    expect(Intl.supportedValuesOf('timeZone').filter((name) => !TimeZone.fromStr(name, false))).toEqual([])
  })

  test.each([
    ['Kiev', 'Kyiv'],
    ['Godthab', 'Nuuk'],
    ['Rangoon', 'Yangon'],
    ['Saigon', 'Ho_Chi_Minh'],
    ['Katmandu', 'Kathmandu'],
    ['Enderbury', 'Kanton'],
    ['Choibalsan', 'Ulaanbaatar'],
    ['Currie', 'Hobart'],
    ['Nipigon', 'Toronto'],
    ['Uzhgorod', 'Kyiv'],
    ['Yellowknife', 'Edmonton'],
    ['US/Eastern', 'New_York'],
    ['Etc/Zulu', 'UTC'],
  ])('%s is now %s', (old, name) => expect(zone(old).name).toBe(name))

  test.each(['', 'utc', 'GMT+13', 'GMT-15', 'Eastern', '__proto__', 'Europe/New_York'])('refuses %j', (name) => {
    expect(() => zone(name)).toThrow(ParseErr)
  })

  test('a name serves wherever a zone does', () => {
    expect(`${DateTime.fromMillis(0, 'Tokyo').toTimeZone('Europe/Paris')}`).toBe('1970-01-01T01:00:00+01:00 Paris')
    expect(() => DateTime.now().toTimeZone('Gotham')).toThrow(ParseErr)
  })
})

describe('offsets', () => {
  test("are luxon's, in any zone and any order", () => {
    const instants = fc.array(fc.integer({ min: Date.UTC(1973, 0), max: Date.UTC(2099, 0) }), { minLength: 5 })
    fc.assert(
      fc.property(fc.constantFrom(...knownToLuxon), instants, (name, list) => {
        const theirs = list.map((millis) => luxon.IANAZone.create(name).offset(millis) + 0)
        expect(list.map((millis) => offsetMins(DateTime.fromMillis(millis, name)))).toEqual(theirs)
      }),
      { numRuns: 300 },
    )
  })

  test.each(['America/New_York', 'Africa/Casablanca', 'Australia/Lord_Howe', 'Asia/Gaza', 'Pacific/Apia'])(
    'change in %s at the same second as in luxon',
    (name) => {
      const theirs = (sec) => luxon.IANAZone.create(name).offset(sec * 1000) + 0
      const ours = (sec) => offsetMins(DateTime.fromMillis(sec * 1000, name))
      const changes: number[] = []
      for (let sec = Date.UTC(2011, 0) / 1000; sec < Date.UTC(2020, 0) / 1000; sec += 2 ** 20) {
        if (theirs(sec) === theirs(sec + 2 ** 20)) continue
        let last = sec
        for (let step = 2 ** 19; step >= 1; step /= 2) if (theirs(last + step) === theirs(sec)) last += step
        changes.push(last, last + 1)
      }
      expect(changes.length).toBeGreaterThan(30)
      expect(changes.map(ours)).toEqual(changes.map(theirs))
    },
  )

  test('of local mean time are whole minutes, so that their text reads back', () => {
    const ts = DateTime.fromStr('1960-01-01T12:00:00Z Monrovia')
    expect(ts.toIso()).toBe('1960-01-01T11:15:00-00:45')
    expect(DateTime.fromStr(`${ts}`).equals(ts)).toBe(true)
  })

  test.each([
    ['Berlin', 2024, '1hr 1hr CET CEST'],
    ['Dublin', 2024, '0ns 1hr GMT IST'],
    ['Sydney', 2024, '10hr 1hr AEST AEDT'],
    ['Dubai', 2024, '4hr null +04 null'],
    ['Mexico_City', 2020, '-6hr 1hr CST CDT'],
    ['Mexico_City', 2024, '-6hr null CST null'],
    ['Moscow', 2009, '3hr 1hr MSK MSD'],
  ])('%s in %d', (name, year, facts) => {
    const tz = zone(name)
    expect([tz.offset(year), tz.dstOffset(year), tz.stdAbbr(year), tz.dstAbbr(year)].map(String).join(' ')).toBe(facts)
  })
})

describe('wall times', () => {
  const at = (month, day, hour, disambiguation?) =>
    new DateTime(2024, month, day, hour, 30, 0, 0, 'New_York', { disambiguation }).toLocale('hh:mm zzz')

  test.each([
    [undefined, '03:30 EDT', '01:30 EDT'],
    ['earlier', '01:30 EST', '01:30 EDT'],
    ['later', '03:30 EDT', '01:30 EST'],
  ])('skipped and repeated, with %s', (choice, skipped, repeated) => {
    expect([at(3, 10, 2, choice), at(11, 3, 1, choice)]).toEqual([skipped, repeated])
  })

  test('can be refused when they are not one instant', () => {
    expect(() => at(3, 10, 2, 'reject')).toThrow(ArgErr)
    expect(() => at(11, 3, 1, 'reject')).toThrow('2024-11-03T01:30:00 comes twice in New_York')
    expect(at(11, 3, 2, 'reject')).toBe('02:30 EST')
  })

  test('lead back to their instant', () => {
    const changes = fc.constantFrom(
      '2011-12-30T10:00:00Z Apia',
      '2024-04-06T15:00:00Z Lord_Howe',
      '2024-11-03T05:00:00Z Havana',
      '2024-10-27T01:00:00Z Troll',
    )
    fc.assert(
      fc.property(changes, fc.integer({ min: -60, max: 60 }), (text, halfHours) => {
        const change = DateTime.fromStr(text)
        const ts = DateTime.fromMillis(change.toMillis() + halfHours * 1_800_000, change.tz)
        const readings = (['earlier', 'later'] as const).map(
          (disambiguation) => `${ts.date.toDateTime(ts.time, ts.tz, { disambiguation })}`,
        )
        expect(readings).toContain(`${ts}`)
      }),
      { numRuns: 400 },
    )
  })
})
