import { ArgErr } from '../../sys/errors.js'
import { parseFailure } from '../../sys/parse-failure.js'
import { Printable } from '../../sys/printable.js'
import { wrongType } from '../../sys/wrong-type.js'

const earthRadiusInMeters = 6_371_000
const isOnEarth = (lat: number, lng: number): boolean => Math.abs(lat) <= 90 && Math.abs(lng) <= 180
const toMicroDegree = (degrees: number): number => Math.round(degrees * 1e6) / 1e6 + 0
const toRadians = (degrees: number): number => (degrees * Math.PI) / 180
const haversine = (degrees: number): number => Math.sin(toRadians(degrees) / 2) ** 2
const degreesText = (degrees: number): string => degrees.toFixed(6).replace(/0{1,5}$/, '')
const ranges = 'latitude runs from -90 to 90 and longitude from -180 to 180'

/**
 * A place on Earth, to a millionth of a degree.
 *
 * @example new Coord(51.5, -0.125).toString() // C(51.5,-0.125)
 */
export class Coord extends Printable {
  /** Degrees north of the equator. */
  declare readonly lat: number
  /** Degrees east of Greenwich. */
  declare readonly lng: number

  /** @throws {ArgErr} when either is out of range */
  constructor(lat: number, lng: number) {
    super()
    for (const degrees of [lat, lng]) if (typeof degrees !== 'number') wrongType('a number of degrees', degrees)
    if (!isOnEarth(lat, lng)) throw new ArgErr(`Invalid Coord (${lat}, ${lng}): ${ranges}`)
    this.lat = toMicroDegree(lat)
    this.lng = toMicroDegree(lng)
  }

  /** Reads `C(lat,lng)`. Unchecked, bad text gives null. */
  static fromStr(text: string, checked?: true): Coord
  static fromStr(text: string, checked: boolean): Coord | null
  static fromStr(text: string, checked = true): Coord | null {
    const match = /^C\( *(-?\d+(?:\.\d+)?(?:e[+-]?\d+)?) *, *(-?\d+(?:\.\d+)?(?:e[+-]?\d+)?) *\)$/i.exec(text)
    if (!match || text[0] !== 'C') return parseFailure('Coord', text, checked, 'expected C(lat,lng)')
    const [lat, lng] = [Number(match[1]), Number(match[2])]
    return isOnEarth(lat, lng) ? new Coord(lat, lng) : parseFailure('Coord', text, checked, ranges)
  }

  /** The great-circle distance in meters, on a sphere of radius 6,371 km. */
  dist(that: Coord): number {
    if (!(that instanceof Coord)) wrongType('a Coord', that)
    const narrowing = Math.cos(toRadians(this.lat)) * Math.cos(toRadians(that.lat))
    const arc = haversine(that.lat - this.lat) + narrowing * haversine(that.lng - this.lng)
    return 2 * earthRadiusInMeters * Math.asin(Math.sqrt(Math.min(arc, 1)))
  }

  /** Whether `that` is the same place. */
  equals(that: unknown): boolean {
    return that instanceof Coord && that.lat === this.lat && that.lng === this.lng
  }

  /** Gives `C(lat,lng)`. */
  toString(): string {
    return `C(${degreesText(this.lat)},${degreesText(this.lng)})`
  }
}
