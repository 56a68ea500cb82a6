const relativeModes = [
  'today',
  'yesterday',
  'thisWeek',
  'lastWeek',
  'pastWeek',
  'thisMonth',
  'lastMonth',
  'pastMonth',
  'thisQuarter',
  'lastQuarter',
  'pastQuarter',
  'thisYear',
  'lastYear',
  'pastYear',
] as const

/** A span named by where it lies from today. `last` is the period before this one; `past` counts back from today. */
export type RelativeMode = 'today' | 'yesterday' | `${'this' | 'last' | 'past'}${'Week' | 'Month' | 'Quarter' | 'Year'}`

export function isRelativeMode(text: string): text is RelativeMode {
  return (relativeModes as readonly string[]).includes(text)
}

/** `thisWeek` as `This Week`. */
export function modeDis(mode: RelativeMode): string {
  return mode[0]!.toUpperCase() + mode.slice(1).replace(/[A-Z]/, ' $&')
}
