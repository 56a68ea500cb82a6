// Rewrites src/sys/time/zone-table.ts from an installed IANA time zone database (public domain).
// Run it when IANA adds or renames a zone: node scripts/generate-zones.mjs [zoneinfo folder]
import { readFileSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'

const folder = process.argv[2] ?? '/usr/share/zoneinfo'
const linesOf = (file) => readFileSync(join(folder, file), 'latin1').trimEnd().split('\n')
const cityOf = (name) => name.slice(name.lastIndexOf('/') + 1)

const source = linesOf('tzdata.zi').map((line) => line.split(' '))
const inhabited = linesOf('zone.tab').flatMap((line) => (line.startsWith('#') ? [] : [line.split('\t')[2]]))
const cityless = ['CET', 'CST6CDT', 'EET', 'EST', 'EST5EDT', 'HST', 'MET', 'MST', 'MST7MDT', 'PST8PDT', 'WET']
const zones = [...inhabited, ...cityless, 'Etc/GMT', 'Etc/UTC'].sort()

/** Standard minutes east of UTC and abbreviations, from the POSIX rule that ends a compiled zone file. */
function abbreviationsOf(zone) {
  if (zone === 'Europe/Dublin') return '0 GMT IST' // IANA counts Irish winter as a negative saving
  const [, std, sign, hours, mins = 0, dst] = /^(?:<.*?>|([A-Za-z]+))(-?)(\d+)(?::(\d+))?([A-Z]+)?/.exec(
    linesOf(zone).at(-1),
  )
  return std
    ? [(sign ? 1 : -1) * (hours * 60 + Number(mins)) + 0, std, dst].filter((part) => part != null).join(' ')
    : ''
}

function grouped(entries) {
  const groups = new Map()
  for (const [key, item] of entries) groups.set(key, [...(groups.get(key) ?? []), item])
  return [...groups]
}

const regionOf = (zone) => zone.slice(0, zone.lastIndexOf('/') + 1)
const zoneRows = grouped(zones.map((zone) => [`${regionOf(zone)}|${abbreviationsOf(zone)}`, cityOf(zone)]))
  .sort(([, a], [, b]) => b.length - a.length)
  .map(([head, cities]) => `${head}|${cities.join(' ')}`)

// Links that IANA points at a zone of another country, or at one with other rules today.
const sameCity = {
  'Africa/Asmera': 'Asmara',
  'Africa/Timbuktu': 'Bamako',
  'America/Coral_Harbour': 'Atikokan',
  'Antarctica/South_Pole': 'McMurdo',
  'Atlantic/Jan_Mayen': 'Longyearbyen',
  'Pacific/Ponape': 'Pohnpei',
  'Pacific/Truk': 'Chuuk',
  'Pacific/Yap': 'Chuuk',
}
const links = source
  .filter(([kind, , name]) => kind === 'L' && !zones.includes(name))
  .map(([, target, name]) => [sameCity[name] ?? cityOf(target), name])
const aliasRows = grouped(links).map(([city, names]) => `${city} ${names.join(' ')}`)

writeFileSync(
  new URL('../src/sys/time/zone-table.ts', import.meta.url),
  `// Written by scripts/generate-zones.mjs from release ${source[0][2]} of the IANA time zone database.

/** A line is \`region|standard minutes east of UTC, then abbreviations|cities\`; some zones have no abbreviation. */
export const zoneRows = \`${zoneRows.join('\n')}\`

/** A line is a city, then the other full names that lead to it. */
export const aliasRows = \`${aliasRows.sort().join('\n')}\`
`,
)
