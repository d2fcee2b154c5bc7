import type { CheckReport } from '../../shared/check/check.ts'
import { counted, fixed, gapText, megawatts, money } from '../../shared/format.ts'
import { gapPercent, type Result } from '../../shared/model/result.ts'
import { sum } from '../../shared/numbers.ts'
import type { Run } from '../../shared/records.ts'

export interface Headline {
  label: string
  value: string
  detail: string
  tone?: 'danger' | 'warning'
}

/** The four figures that say how good a schedule is. `report` is of what is on show, which may have been edited. */
export function headlinesOf(run: Run, result: Result, report: CheckReport, isEdited: boolean): Headline[] {
  const { cost, valid, violations, accounts, margins } = report
  const decimals = Math.abs(cost) >= 1e5 ? 0 : 2
  const amount = (value: number, round = Math.round): string =>
    money(round(value * 10 ** decimals) / 10 ** decimals, run.currency, decimals)
  const notValid = (label: string): Headline => ({ label, value: '–', detail: 'Given only for a valid schedule' })

  function distance(label: string): Headline {
    // A re-plan's bound holds only among schedules with the same pins and history.
    const bound = isEdited && result.replan ? null : result.lowerBound
    if (bound === null)
      return {
        label,
        value: 'Not proven',
        detail: result.engine === 'auto' ? 'No bound is known for this schedule' : 'This method proves no bound',
      }
    const gap = gapPercent(cost, bound)
    const given = result.replan ? ', given the pins and earlier periods' : ''
    const value =
      gap !== null && gap <= 1e-4
        ? 'None: proven optimal'
        : `at most ${amount(cost - bound, Math.ceil)}${gap === null ? '' : ` (${gapText(gap)})`}`
    return { label, value, detail: `No schedule costs less than ${amount(bound, Math.floor)}${given}` }
  }

  function saving(label: string): Headline {
    if (run.conventionalCost === null)
      return {
        label,
        value: '–',
        detail: result.replan ? 'Not worked out for a re-plan' : 'Equal incremental cost gave no valid schedule',
      }
    const saved = run.conventionalCost - cost
    const share = run.conventionalCost > 0 ? ` (${fixed((100 * saved) / run.conventionalCost, 2)}%)` : ''
    return {
      label,
      value: `${amount(saved)}${share}`,
      detail: `Equal incremental cost comes to ${amount(run.conventionalCost)}`,
    }
  }

  function checks(label: string): Headline {
    const asksReserve = report.reserves.some(({ neededMw }) => neededMw.some((mw) => mw > 0))
    if (valid)
      return {
        label,
        value: 'Every rule holds',
        detail: `${counted(margins.length, 'rule')} checked${asksReserve ? `, over ${counted(run.study.demand.length, 'period')}` : '; no reserve is required'}`,
      }
    if (result.status === 'oversupplied' && !isEdited)
      return {
        label,
        value: 'Not balanced',
        detail: `${megawatts(sum(report.surplusMw))} above demand`,
        tone: 'warning',
      }
    return {
      label,
      value: `Not valid: ${fixed(violations.length, 0)} broken`,
      detail: violations[0].message,
      tone: 'danger',
    }
  }

  const { energyMwh } = accounts.total
  const change =
    isEdited && result.cost !== null
      ? `${amount(Math.abs(cost - result.cost))} ${cost >= result.cost ? 'more' : 'less'} than the run`
      : undefined
  const average = `${fixed(energyMwh, 0)} MWh${energyMwh > 0 ? ` at ${money(cost / energyMwh, run.currency)} on average` : ''}`
  const judged = (headline: (label: string) => Headline, label: string): Headline =>
    valid ? headline(label) : notValid(label)
  return [
    {
      label: result.outputs || isEdited ? 'Cost' : 'Cost of the closest schedule',
      value: amount(cost),
      detail: change ?? average,
    },
    judged(distance, 'Above the best possible'),
    judged(saving, 'Saving over conventional dispatch'),
    checks('Checks'),
  ]
}
