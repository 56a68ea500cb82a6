import { isSwitchInWords } from '../../../history/switch-words.js'
import type { RawRow } from '../layout/raw-row.js'
import { wordsIn } from './column.js'
import type { Plan } from './plan.js'
import type { Survey } from './survey.js'

function isSwitch(plan: Plan, sample: readonly RawRow[]): boolean {
  return plan.options.kind === undefined && isSwitchInWords(wordsIn(plan, sample).map((of) => ({ kind: 'fixed', of })))
}

/** The plans, with those marked that have readings beside a column of timestamps. */
export function withLogged(
  plans: readonly Plan[],
  surveys: readonly Survey[],
  sample: readonly RawRow[],
): readonly Plan[] {
  if (!plans.some(({ hasTimestamps }) => hasTimestamps)) return plans
  return plans.map((plan, i) => {
    const { stamp, clock } = surveys[i]!.counts
    const hasTimes = plan.hasTimestamps || plan.epoch !== null || stamp + clock > 0
    return { ...plan, isLogged: !hasTimes, isSwitch: plan.isText && isSwitch(plan, sample) }
  })
}
