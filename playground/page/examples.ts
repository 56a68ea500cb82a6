import type { Language } from '../protocol.js'

export interface Example {
  group: string
  title: string
  language: Language
  text: string
  table: string
}

function example(group: string, title: string, language: Language, text: string): Example {
  return { group, title, language, text: text.trim(), table: 'campus' }
}

export const liveExample = example(
  'Servers',
  'Watch live values',
  'js',
  `
// demo is a Client for a Haystack server that runs inside this page
const points = await demo.readAll('power or (zone and sensor and siteRef == @harbor)')
const watch = demo.watch(Etc.toIds(points), { signal })
for await (const changes of watch) {
  const now = points.map(({ id }) => watch.get(id)).reorderCols(['id', 'curVal'])
  show(now.addCol('changed', null, ({ id }) => changes.findById(id) && Marker.val))
}`,
)

export const examples: readonly Example[] = [
  example(
    'Axon',
    'Power against the weather',
    'axon',
    `
// Two weeks at Harbor Hall, hour by hour. The clocks change on March 9.
readAll(siteRef == @harbor and (power or outside))
  .hisRead(2025-03-03..2025-03-16)
  .hisRollup(avg, 1hr)`,
  ),
  example(
    'Axon',
    'Fault: heating and cooling at once',
    'axon',
    `
// The valves are logged when they change, so no row shows both. Compare their periods.
week: 2025-03-10..2025-03-14
heat: readById(@harbor.ahu2.heatingValve).hisRead(week)
cool: readById(@harbor.ahu2.coolingValve).hisRead(week)
fan: readById(@harbor.ahu2.fan).hisRead(week)
open: valve => valve.hisFindPeriods(val => val > 5%)
faults: hisPeriodIntersection([open(heat), open(cool)]).hisFindAll(dur => dur > 0.5hr)
hisJoin([heat, cool, fan, faults.addColMeta("v0", {dis: "Both open"})])`,
  ),
  example(
    'Axon',
    'Baseline: energy against the weather',
    'axon',
    `
// Learn from the workdays of three weeks what each temperature costs, then predict the month.
days: readByIds([@canal.weather.temp, @canal.meter.power]).hisRead(2025-03)
  .hisRollup({outside: {col: "v0", fold: timeAvg}, used: {col: "v1", fold: integral}}, 1day)
  .findAll(day => day->ts.date.isWeekday)
model: days.hisClip(2025-03-01..2025-03-21).fitRegression({x: ["outside"], y: "used"})
days.addCol("expected", day => model.predict(day)).removeCol("outside").addColMeta("used", {dis: "used"})`,
  ),
  example(
    'Axon',
    'Fan hours by the day',
    'axon',
    `
readAll(fan and run and siteRef == @mesa).hisRead(2025-03-03..2025-03-16).hisRollup(durTrue, 1day)`,
  ),
  example(
    'Axon',
    'Energy per floor area',
    'axon',
    `
table("campus").filter(power).map(meter => do
  site: readById(meter->siteRef)
  energy: meter.hisRead(2025-03).foldCol("v0", sum) * 0.25hr
  area: site->area.to(1m²)
  {site: site->id, energy: energy.round, area: area.round, intensity: energy / area}
end)`,
  ),
  example(
    'Axon',
    'Statistics of each zone',
    'axon',
    `
readAll(zone and sensor and siteRef == @canal).map(point => do
  temps: point.hisRead(2025-03).colToList("v0")
  {id: point->id, median: temps.fold(median), p95: temps.fold(quantile(0.95)), spread: temps.fold(standardDeviation)}
end)`,
  ),
  example('Filters', 'Warm zones', 'filter', 'zone and temp and sensor and curVal > 72°F'),
  example('Filters', 'Open valves', 'filter', 'valve and cmd and curVal > 20%'),
  example(
    'Filters',
    'Follow refs',
    'filter',
    'damper and equipRef->airRef->navName == "AHU-2" and siteRef->geoCity == "Utrecht"',
  ),
  example(
    'SQL',
    'Points by site',
    'sql',
    `
select site.dis, site.geoCity, site.tz, count(*) as points
from campus point join campus site on point.siteRef = site.id
where point.point is not null
group by site.id order by site.dis`,
  ),
  example(
    'SQL',
    'Energy by the local day',
    'sql',
    `
-- Each sample is a quarter of an hour's mean power. March 9 has 23 hours.
select local_date, round(sum(val) * 0.25, 1) as kWh from history
where id = 'harbor.meter.power'
group by local_date`,
  ),
  example(
    'SQL',
    'Peaks in the history',
    'sql',
    `
select ts, pointRef, val from history
where pointRef like '%.power'
order by val desc limit 20`,
  ),
  example(
    'JavaScript',
    'Units and time zones',
    'js',
    `
const noon = DateTime.fromStr('2025-03-08T12:00:00-05:00 New_York')
const result = {
  energy: new Num(400, 'kW').mult(new Num(2, 'h')),
  celsius: Num.fromStr('72°F').to('°C'),
  aDayLater: noon.plus(Duration.fromStr('1day')),
  inTokyo: noon.toTimeZone(TimeZone.fromStr('Tokyo')),
}
result`,
  ),
  example(
    'JavaScript',
    'Read a trend log as saved',
    'js',
    `
// Semicolons, decimal commas, units in the header, and an hour that occurs twice
Csv.parse(\`Zeit;Vorlauf (°C);Leistung [kW]
26.10.2025 01:30;41,5;12,0
26.10.2025 02:30;42,0;14,5
26.10.2025 02:30;43,5;17,5
26.10.2025 03:30;42,5;13,0\`, { tz: 'Berlin' })`,
  ),
  example(
    'JavaScript',
    'Fit an energy baseline',
    'js',
    `
const daily = (id) => hisRollup(tables.history.filter(Filter.of\`pointRef == \${new Ref(id)}\`).removeCol('pointRef'), 'avg', '1day')
const days = hisJoin([daily('canal.weather.temp'), daily('canal.meter.power')])
const workdays = days.findAll((day) => ![0, 6].includes(day.dateTime('ts').weekday))
math.fitLinearRegression(workdays.removeCol('ts'))`,
  ),
  example(
    'JavaScript',
    'Pull XML apart',
    'js',
    `
const { root } = new XParser(\`<obj name="AHU-1">
  <real name="supplyTemp" val="13.2" unit="°C"/>
  <real name="fanPower" val="4.1" unit="kW"/>
</obj>\`).parseDoc()
root.elems('real').map((real) => ({ name: real.get('name'), val: new Num(Number(real.get('val')), real.get('unit')) }))`,
  ),
  example(
    'JavaScript',
    'Files and exact JSON',
    'js',
    `
// In a browser, a File lives in IndexedDB
const file = new File('/examples/meter.json')
await file.write('{"serial": 9007199254740993}')
const { serial } = new JsonInStream(await file.readAllStr()).readJson()
const result = { serial: String(serial), hex: Int.toHex(serial), bytes: await file.size() }
result`,
  ),
  example(
    'JavaScript',
    'The binary encoding',
    'js',
    `
const buf = new Buf()
new XetoBinaryWriter(buf.out).writeVal(tables.campus)
const again = new XetoBinaryReader(buf.toBytes()).readVal()
const result = { binaryBytes: buf.size, zincChars: Zinc.stringify(tables.campus).length, isEqual: again.equals(tables.campus) }
result`,
  ),
  example(
    'JavaScript',
    'Actors',
    'js',
    `
// An actor takes one message at a time, so its total needs no lock
let total = new Num(0, 'kW')
const adder = new Actor(new ActorPool(), (meter) => (total = total.plus(meter.get('curVal'))))
const meters = tables.campus.filter('power').rows
await Promise.all(meters.map(async (meter) => ({ id: meter.id, runningTotal: await adder.send(meter) })))`,
  ),
  liveExample,
  example('Servers', 'Read a history', 'js', `await demo.hisRead('mesa.meter.power', '2025-03-10,2025-03-16')`),
  example(
    'Servers',
    'Serve and fetch',
    'js',
    `
const sites = WebMod.of((req, res) => res.out.print(Zinc.stringify(tables.campus.filter('site'))))
Zinc.parse(await new WebClient('http://sites.invalid/', { fetch: sites.toFetch() }).getStr())`,
  ),
]

export function firstExampleIn(language: Language): Example {
  return examples.find((candidate) => candidate.language === language)!
}
