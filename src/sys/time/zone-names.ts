import { aliasRows, zoneRows } from './zone-table.js'

/** What the name table knows of a zone. */
export interface ZoneEntry {
  readonly name: string
  readonly fullName: string
  /** Former and informal full names, one of which an older engine may know instead. */
  readonly aliases: string[]
  /** Seconds east of UTC, for a zone that never changes. */
  readonly fixedOffset?: number
  /** Today's abbreviations and the standard offset that they stand for. */
  readonly abbreviations?: { readonly offset: number; readonly std: string; readonly dst?: string }
}

let byName: Map<string, ZoneEntry> | undefined

function readZones(): ZoneEntry[] {
  const zones: ZoneEntry[] = []
  for (const row of `${zoneRows}\nEtc/|0 Rel|Rel`.split('\n')) {
    const [region, abbreviated, cities] = row.split('|') as [string, string, string]
    const [mins, std, dst] = abbreviated.split(' ')
    const abbreviations = std ? { offset: Number(mins) * 60, std, dst } : undefined
    const fixedOffset = region === 'Etc/' ? 0 : undefined
    for (const name of cities.split(' ')) {
      zones.push({ name, fullName: region + name, aliases: [], fixedOffset, abbreviations })
    }
  }
  for (let hours = -12; hours <= 14; hours++) {
    const name = gmtName(hours)
    if (hours !== 0) zones.push({ name, fullName: `Etc/${name}`, aliases: [], fixedOffset: hours * 3600 })
  }
  return zones
}

function indexZones(): Map<string, ZoneEntry> {
  const index = new Map<string, ZoneEntry>()
  for (const zone of readZones()) index.set(zone.name, zone).set(zone.fullName, zone)
  for (const row of aliasRows.split('\n')) {
    const [name, ...aliases] = row.split(' ')
    const zone = index.get(name!)!
    for (const alias of aliases) {
      zone.aliases.push(alias)
      index.set(alias, zone)
      const city = alias.slice(alias.lastIndexOf('/') + 1)
      const isPartOfCountry = /^(US|Canada|Brazil|Chile|Mexico)\/|\/(North|South|West)$/.test(alias)
      if (!isPartOfCountry && !index.has(city)) index.set(city, zone)
    }
  }
  return index
}

/** The zone that is always so many hours east of UTC. The sign in its name is POSIX's: GMT+5 lies west. */
export function gmtName(hoursEast: number): string {
  return `GMT${hoursEast > 0 ? '-' : '+'}${Math.abs(hoursEast)}`
}

/** Looks up a city, a full name or an alias. */
export function findZone(name: string): ZoneEntry | undefined {
  return (byName ??= indexZones()).get(name)
}

/** Every zone once, those with the most common abbreviations first. */
export function allZones(): ZoneEntry[] {
  return [...new Set((byName ??= indexZones()).values())]
}

function numericAbbreviation(offset: number): string {
  const mins = Math.abs(offset) / 60
  const digits = String(Math.floor(mins / 60) * 100 + (mins % 60)).padStart(4, '0')
  return (offset < 0 ? '-' : '+') + (mins % 60 ? digits : digits.slice(0, 2))
}

/**
 * The abbreviation of a zone at a standard offset and a saving. Where the zone has since moved to another offset it
 * borrows from a neighbour that is there today. With no letters to go by it is a number, such as `-03`, as IANA's is.
 */
export function abbreviationOf(zone: ZoneEntry, standard: number, saving: number): string {
  const continent = zone.fullName.slice(0, zone.fullName.indexOf('/') + 1)
  const isAtStandard = (other: ZoneEntry): boolean => other.abbreviations?.offset === standard
  const model =
    !zone.abbreviations || isAtStandard(zone)
      ? zone
      : allZones().find((other) => isAtStandard(other) && other.fullName.startsWith(continent))
  if (!model?.abbreviations) return numericAbbreviation(standard + saving)
  const { std, dst } = model.abbreviations
  if (saving === 0) return std
  return dst ?? (std === 'MSK' ? 'MSD' : std.replace(/S?T$/, (end) => (end === 'ST' ? 'DT' : 'ST')))
}
