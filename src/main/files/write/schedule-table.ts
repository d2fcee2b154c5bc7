import { checkSchedule, type History } from '../../../shared/check/check.ts'
import type { Case, Outputs } from '../../../shared/model/case.ts'
import { rounded } from '../../../shared/numbers.ts'
import type { Cell } from '../../../shared/tables/table.ts'

export interface ScheduleToWrite {
  study: Case
  outputs: Outputs
  prices?: (number | null)[] | null
  history?: History
}

/** Carries each unit's rounding error on to the next, so that a thousand units do not add up to a broken balance. */
function roundedRow(row: number[], decimals: number): number[] {
  let carried = 0
  return row.map((mw) => {
    if (rounded(mw, decimals) === rounded(mw, decimals + 3)) return rounded(mw, decimals)
    const written = rounded(mw + carried, decimals)
    carried += mw - written
    return written
  })
}

/** The shortest rounding that the checker cannot tell from the schedule itself. */
function roundedOutputs({ study, outputs, history }: ScheduleToWrite): Outputs {
  const exact = checkSchedule(study, outputs, history)
  for (const decimals of [6, 8]) {
    const short = outputs.map((row) => roundedRow(row, decimals))
    const { violations, cost } = checkSchedule(study, short, history)
    if (violations.length === exact.violations.length && Math.abs(cost - exact.cost) <= 1e-8 * Math.abs(cost) + 1e-3)
      return short
  }
  return outputs
}

/** One header row and a row for each period. */
export function scheduleRows(schedule: ScheduleToWrite): Cell[][] {
  const { study, prices } = schedule
  const outputs = roundedOutputs(schedule)
  const { byPeriod } = checkSchedule(study, schedule.outputs).accounts
  const optional = <T>(present: unknown, value: T): T[] => (present ? [value] : [])
  const header = [
    'period',
    ...optional(study.labels, 'label'),
    'demand',
    ...study.units.map(({ name }) => name),
    ...optional(study.losses, 'loss'),
    'cost',
    ...optional(prices, 'price'),
  ]
  const rows = outputs.map((row, period): Cell[] => {
    const price = prices?.[period] ?? null
    return [
      period + 1,
      ...optional(study.labels, study.labels?.[period] ?? ''),
      study.demand[period],
      ...row,
      ...optional(study.losses, rounded(byPeriod[period].lossMw, 6)),
      rounded(byPeriod[period].cost, 2),
      ...optional(prices, price === null ? '' : rounded(price, 4)),
    ]
  })
  return [header, ...rows]
}
