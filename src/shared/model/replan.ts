import { FEATURES, featuresIn } from '../features/list.ts'
import { counted, figure, megawatts, periodName, periodSpan } from '../format.ts'
import { InputError, type Problem } from '../problems.ts'
import { endStatesOf, unitStartingFrom } from './carry-over.ts'
import { CASE_HANDLING } from './case-handling.ts'
import type { Case } from './case.ts'
import { limitsAt } from './limits.ts'
import type { Replan } from './replan-request.ts'
import { pastOf } from './solution.ts'

export { isReserveReleased, withReserveReleased } from '../features/reserve/handling.ts'
export type { Replan } from './replan-request.ts'

function* replanProblems(study: Case, { previous, fromPeriod, actual, pins }: Replan): Generator<Problem> {
  const { units, demand } = study
  if (previous.length !== demand.length || previous.some((row) => row.length !== units.length)) {
    const shape = `${counted(demand.length, 'period')} of ${counted(units.length, 'unit')}`
    yield { place: 'previous schedule', message: `must have ${shape}, as the case has.` }
  }
  if (fromPeriod > demand.length) {
    yield { place: 'first period to re-plan', message: `is ${fromPeriod}, but the demand ends at ${demand.length}.` }
  }
  const byName = new Map(units.map((unit) => [unit.name, unit]))
  for (const { unit } of [...actual, ...pins]) {
    if (!byName.has(unit)) yield { place: `unit ${unit}`, message: 'is not in the fleet. Check its spelling.' }
  }
  const pinned = new Set<string>()
  for (const { unit: name, period, mw } of pins) {
    const unit = byName.get(name)
    if (!unit) continue
    const place = `pin of ${name} in ${periodName(study, period - 1)}`
    const { low, high } = limitsAt(unit, period - 1)
    if (pinned.has(place)) yield { place, message: 'is given twice. Keep one.' }
    else if (period < fromPeriod || period > demand.length) {
      yield {
        place,
        message: `lies outside the periods to re-plan, ${periodSpan(study, fromPeriod - 1, demand.length - 1)}.`,
      }
    } else if ((mw < low || mw > high) && !(unit.commitment && mw === 0)) {
      yield { place, message: `${megawatts(mw)} is outside the unit's limits, ${figure(low)} to ${megawatts(high)}.` }
    }
    pinned.add(place)
  }
}

export function validateReplan(study: Case, replan: Replan): void {
  const problems = [...replanProblems(study, replan)]
  if (problems.length === 0)
    problems.push(...FEATURES.flatMap(({ validation }) => [...(validation.inReplan?.(study, replan) ?? [])]))
  if (problems.length > 0) throw new InputError(problems)
}

/** A zero-based period as a case of its own, with no initial outputs. */
export function onePeriodCase(study: Case, period: number): Case {
  return CASE_HANDLING.cut(study, { from: period, to: period + 1, of: study.demand.length })
}

/** The periods that are left, as a case of their own that starts from how the units actually stand. */
export function remainingCase(study: Case, replan: Replan): Case {
  const [past, periods] = [pastOf(study, replan), study.demand.length]
  const states = endStatesOf(past)
  const cut = CASE_HANDLING.cut(study, { from: past.outputs.length, to: periods, of: periods })
  const started = { ...cut, units: cut.units.map((unit, index) => unitStartingFrom(unit, states[index])) }
  return featuresIn(study).reduce((rest, { remaining }) => remaining?.(rest, past) ?? rest, started)
}

/** Whether these are the same units in the same order, some perhaps under new names. */
export function areSameUnits(before: string[], after: string[]): boolean {
  const known = new Set(before)
  return before.length === after.length && after.every((name, index) => name === before[index] || !known.has(name))
}

/**
 * Today's case, but with the first `kept` periods as they were planned: an outage logged later does not undo them, and a
 * new fuel price does not change what they cost.
 */
export function withPastOf(planned: Case, study: Case, kept: number): Case {
  const owner = { now: study, was: planned }
  return kept === 0 ? study : CASE_HANDLING.withPast(study, planned, { planned, study, kept, owner })
}
