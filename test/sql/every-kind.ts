import { Zinc } from 'fanlight/haystack'
import { expect } from 'vitest'

/** The grid in the stored fixtures. It never changes. */
export const everyKind = () =>
  Zinc.parse(String.raw`ver:"3.0" dis:"Every kind" hisStart:2024-01-01T00:00:00-05:00 New_York
id,dis,area unit:"ft²" dis:"Area",curVal,site,on,day,at,ts,def,home,geo,bin,tags,nested,mixed,unused
@a "Fan","Fan",1200ft²,75.5°F,M,T,2024-02-29,08:30:00,2024-11-03T01:30:00-04:00 New_York,^hot-water,${'`http://x/a?b`'},C(37.5,-77.4),Bin("text/plain"),[1kW,@b "B"],{a:1 b},"text",
@b,"a\u0000b \ud800",0.1ft²,12kW,,F,0000-01-01,23:59:59.999999999,2024-11-03T01:30:00-05:00 New_York,,,,,[],{},@c "C",
@c "","\ufeff😀",,T,M,M,,,2024-06-01T12:00:00.000000001+02:00 Paris,,,,,,,2024-01-01,
,"",NaN,"off",F,NA,,,NA,,,,,,,"007",
,,-INF,7,R,,,,1901-01-01T00:00:00Z,,,,,,<<
ver:"3.0"
a
1
>>,NA,
`)

/** Checks that the table `kinds` holds that grid, and takes more of it. */
export async function expectEveryKind(db) {
  const stored = async () => db.sql('select * from kinds').queryGrid()
  expect(Zinc.stringify(await stored())).toBe(Zinc.stringify(everyKind()))
  await db.writeGrid('kinds', everyKind(), { mode: 'append' })
  expect(Zinc.stringify((await stored()).slice(everyKind().size))).toBe(Zinc.stringify(everyKind()))
}
