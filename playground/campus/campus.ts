import { Coord, Dict, Etc, Grid, GridBuilder, Marker, Num, Ref, type DictLike } from 'fanlight/haystack'
import { DateTime, TimeZone, Unit } from 'fanlight/sys'
import { damper, dischargeTemp, outsideTemp, power, zoneTemp, type Model } from './readings.js'

const sites = [
  {
    id: 'harbor',
    dis: 'Harbor Hall',
    geoCity: 'Boston',
    at: [42.36, -71.05],
    tz: 'New_York',
    floorArea: 13_000,
    meanTemp: 4,
  },
  { id: 'mesa', dis: 'Mesa Labs', geoCity: 'Denver', at: [39.74, -104.99], tz: 'Denver', floorArea: 8200, meanTemp: 6 },
  {
    id: 'canal',
    dis: 'Canal House',
    geoCity: 'Utrecht',
    at: [52.09, 5.12],
    tz: 'Amsterdam',
    floorArea: 5400,
    meanTemp: 8,
  },
] as const

const sampleMillis = 15 * 60_000
const sampleYear = 2025
const sampleMonth = 3

interface Sensor {
  rec: Dict
  tz: TimeZone
  read(time: DateTime): Num
}

/** Three invented buildings, with a month of history in which the clocks change. */
export class Campus {
  readonly recs: Grid
  private readonly sensors = new Map<string, Sensor>()
  private readonly dicts: Dict[] = []

  constructor() {
    for (const site of sites) this.addSite(site)
    this.recs = Grid.from(this.dicts)
    this.recs = this.recs.reorderCols([...new Set(['id', 'curVal', 'equipRef', 'siteRef', ...this.recs.colNames()])])
  }

  /** The number of rows that `allHistory` gives. */
  get historySize(): number {
    return this.historized().reduce((sum, { tz }) => sum + sampleCount(tz), 0)
  }

  history(id: Ref): Grid | null {
    const sensor = this.sensors.get(id.id)
    if (!sensor?.rec.has('his')) return null
    const rows = sampleTimes(sensor.tz).map((ts) => [ts, sensor.read(ts)])
    return Etc.makeListsGrid({ id: sensor.rec.id }, ['ts', 'val'], null, rows)
  }

  allHistory(): Grid {
    const builder = new GridBuilder().addColNames(['ts', 'pointRef', 'val'])
    for (const { rec, tz, read } of this.historized())
      for (const ts of sampleTimes(tz)) builder.addRow([ts, rec.id, read(ts)])
    return builder.toGrid()
  }

  /** The record with its value as of this second. */
  live(rec: Dict): Dict {
    const sensor = this.sensors.get(rec.id.id)
    return sensor ? rec.set('curVal', sensor.read(DateTime.now(sensor.tz))) : rec
  }

  private historized(): Sensor[] {
    return [...this.sensors.values()].filter(({ rec }) => rec.has('his'))
  }

  private add(id: string, dis: string, markers: string, tags: DictLike): Dict {
    const rec = Etc.makeDict(markers.split(' ')).merge(tags).set('id', new Ref(id, dis))
    this.dicts.push(rec)
    return rec
  }

  private addSite(site: (typeof sites)[number]): void {
    const isMetric = site.tz === 'Amsterdam'
    const tz = TimeZone.fromStr(site.tz)
    const area = isMetric ? new Num(site.floorArea, 'm²') : new Num(Math.round(site.floorArea * 0.107639) * 100, 'ft²')
    const geoCoord = new Coord(site.at[0], site.at[1])
    const siteRec = this.add(site.id, site.dis, 'site', {
      dis: site.dis,
      geoCity: site.geoCity,
      geoCoord,
      area,
      tz: site.tz,
    })
    const seed = (): number => this.dicts.length

    const equip = (navName: string, markers: string, tags: DictLike = {}): Dict => {
      const id = `${site.id}.${navName.toLowerCase().replace(/\W/g, '')}`
      const own = new Dict({ navName, disMacro: '$siteRef $navName', siteRef: siteRec.id }).merge(tags)
      return this.add(id, `${site.dis} ${navName}`, `equip ${markers}`, own)
    }
    const point = ({ id: equipRef }: Dict, navName: string, markers: string, modelUnit: string, model: Model): void => {
      const read = reader(
        model,
        Unit.fromStr(modelUnit),
        Unit.fromStr(modelUnit === '°C' && !isMetric ? '°F' : modelUnit),
      )
      const curVal = read(new DateTime(sampleYear, sampleMonth, 31, 14, 0, 0, 0, tz))
      const tags = { navName, disMacro: '$equipRef $navName', equipRef, siteRef: siteRec.id, cur: Marker.val, curVal }
      const own = { ...tags, kind: 'Number', unit: curVal.unit!.symbol, tz: site.tz }
      const rec = this.add(
        `${equipRef.id}.${Etc.toTagName(navName)}`,
        `${equipRef.dis} ${navName}`,
        `point ${markers}`,
        own,
      )
      this.sensors.set(rec.id.id, { rec, tz, read })
    }

    const outside = outsideTemp(seed(), site)
    point(equip('Weather', 'weatherStation'), 'Temp', 'outside air temp sensor his', '°C', outside)
    point(equip('Meter', 'elec meter'), 'Power', 'elec power sensor his', 'kW', power(seed(), site, outside))
    for (const floor of [1, 2]) {
      const ahu = equip(`AHU-${floor}`, 'ahu')
      point(ahu, 'Discharge Temp', 'discharge air temp sensor his', '°C', dischargeTemp(seed()))
      for (const room of [1, 2, 3, 4]) {
        const vav = equip(`VAV-${floor}0${room}`, 'vav', { airRef: ahu.id })
        point(vav, 'Zone Temp', 'zone air temp sensor his', '°C', zoneTemp(seed()))
        point(vav, 'Setpoint', 'zone air temp sp', '°C', () => 22)
        point(vav, 'Damper', 'damper cmd', '%', damper(seed()))
      }
    }
  }
}

function reader(model: Model, from: Unit, to: Unit): Sensor['read'] {
  return ({ epochSec, hour, min, weekday }) => {
    const val = model({ epochSec, hour: hour + min / 60, isWeekend: weekday === 0 || weekday === 6 })
    return new Num(Math.round(from.convertTo(val, to) * 10) / 10, to)
  }
}

const monthStart = (month: number, tz: TimeZone): number =>
  new DateTime(sampleYear, month, 1, 0, 0, 0, 0, tz).toMillis()
const sampleCount = (tz: TimeZone): number =>
  (monthStart(sampleMonth + 1, tz) - monthStart(sampleMonth, tz)) / sampleMillis

function sampleTimes(tz: TimeZone): DateTime[] {
  const start = monthStart(sampleMonth, tz)
  return Array.from({ length: sampleCount(tz) }, (_, i) => DateTime.fromMillis(start + i * sampleMillis, tz))
}
