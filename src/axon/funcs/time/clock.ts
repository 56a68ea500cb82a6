import { DateSpan } from '../../../haystack/time/date-span.js'
import type { FuncDef } from '../../runtime/func-def.js'
import type { Runtime } from '../../runtime/runtime.js'
import { light } from '../define.js'

const relativeSpans = [
  ['thisWeek', 'The week that holds today.'],
  ['thisMonth', 'The month that holds today.'],
  ['thisQuarter', 'The quarter that holds today.'],
  ['thisYear', 'The year that holds today.'],
  ['pastWeek', 'Today and the 7 days before it.'],
  ['pastMonth', 'Today and the 30 days before it.'],
  ['pastYear', 'From this date a year ago to today.'],
  ['lastWeek', 'The week before this one.'],
  ['lastMonth', 'The month before this one.'],
  ['lastQuarter', 'The quarter before this one.'],
  ['lastYear', 'The year before this one.'],
] as const

export const clockFuncs = ({ host }: Runtime): FuncDef[] => [
  light('now()', "The present instant, in the context's zone.", [], () => host.now()),
  light('nowUtc()', 'The present instant, in UTC.', [], () => host.now().toUtc()),
  light('today()', "Today's date in the context's zone.", [], () => host.today()),
  light('yesterday()', "Yesterday's date in the context's zone.", [], () => host.today().plusDays(-1)),
  ...relativeSpans.map(([mode, description]) =>
    light(`${mode}()`, description, [], () => DateSpan.makeRel(mode, host.today())),
  ),
]
