import type { Conflict } from '../../../shared/model/result.ts'
import { clamp } from '../../../shared/numbers.ts'
import { propagate } from '../bounds/propagation.ts'
import { Relaxation } from '../bounds/relaxation.ts'
import type { Findings, Schedule } from '../contract.ts'
import { jointConflicts, zoneConflicts } from '../diagnosis/joint-conflicts.ts'
import { plainConflicts } from '../diagnosis/plain-conflicts.ts'
import type { Wording } from '../diagnosis/wording.ts'
import { Effort } from '../numerics/effort.ts'
import { ENGINE_TOLERANCE_MW } from '../numerics/tolerances.ts'
import { DispatchProblem } from '../problem/dispatch-problem.ts'
import { linearBalance, LOSS_LINEARISATIONS, proportionalSchedule } from '../problem/losses/linear-balance.ts'
import { envelopeModel, freeModel } from '../programs/convex/cell-models.ts'
import { solveConvex, type ConvexSolution } from '../programs/convex/solve-convex.ts'
import { byMultipliers, bySuccessiveLinearisation, searchBoxes } from './last-resorts.ts'
import { repaired } from './repair.ts'
import { chooseZoneSides } from './zone-sides.ts'

/** Nominal seconds. */
const LONGEST_MULTIPLIER_SEARCH = 2
const NO_ROOM_MW = 1e-7
const MOST_PROPAGATIONS = 30
const NEAR_REACHES = [1, 4]
const MOST_PRICE_RATIO = 10
/** Beyond this each tangent to the losses takes seconds, and the repair takes up what the first one misses. */
const MOST_CELLS_TO_RELINEARISE = 10_000
const MOST_CELLS_TO_BOX = 250
const MOST_CELLS_TO_CONFIRM = 16

/** A valid schedule; or the closest found, with conflicts if it is proven that no valid one exists. */
export type FirstSchedule =
  | { valid: true; schedule: Schedule; prices: Float64Array }
  | { valid: false; closest: Schedule; conflicts?: Conflict[] }

function solveWithLosses(problem: DispatchProblem, effort: Effort, costed: boolean): ConvexSolution {
  let around = proportionalSchedule(problem)
  const rounds = costed && problem.cellCount > MOST_CELLS_TO_RELINEARISE ? 1 : LOSS_LINEARISATIONS
  for (let round = 1; ; round++) {
    const request = { balance: linearBalance(problem, around), groups: problem.groups }
    const solution = costed
      ? solveConvex(problem, { ...request, model: envelopeModel(problem), accuracy: 1e-7 }, effort)
      : solveConvex(problem, { ...request, model: freeModel, slackPenalty: 1 }, effort)
    if (!problem.losses || round === rounds) return solution
    around = solution.schedule
  }
}

/** For a tight case: starts afresh within the ranges that propagation leaves. */
function withinNarrowedRanges(whole: DispatchProblem, effort: Effort): Schedule | undefined {
  const problem = new DispatchProblem(whole, true)
  // Left in, rounding would be multiplied by the number of units in every period that it passes. Nothing is proven here.
  const withoutRounding = (spareMw: number): number => (Math.abs(spareMw) < NO_ROOM_MW ? 0 : spareMw)
  if (!propagate(problem, withoutRounding, MOST_PROPAGATIONS)) return undefined
  const centre = solveWithLosses(problem, effort, false)
  const schedule = repaired(problem, centre.schedule, effort)
  if (problem.isValid(schedule) || !problem.hasZones()) return schedule
  return byMultipliers(problem, schedule, effort, Math.min(effort.left / 2, LONGEST_MULTIPLIER_SEARCH))
}

/** With costs left out, prices at which the units cannot earn what the rows pay prove that no schedule exists. */
function provesImpossible(problem: DispatchProblem, { schedule, prices }: ConvexSolution, effort: Effort): boolean {
  const relaxation = new Relaxation(problem, linearBalance(problem, schedule), effort)
  return (relaxation.evaluate(prices, 0)?.proven ?? 0) > ENGINE_TOLERANCE_MW / 2
}

/** Where a row is only just met, or not at all, its price is near the penalty: no place to start raising a bound from. */
function withoutPenalties({ prices, program }: ConvexSolution): Float64Array {
  const most = MOST_PRICE_RATIO * program.steepestSlope
  const isPenalised = prices.some((price) => Math.abs(price) > most)
  return isPenalised ? prices.map((price) => clamp(price, -program.priceScale, program.priceScale)) : prices
}

/** Solves the convex envelope of the problem and repairs its answer; failing that, tries ever harder, and looks for the reason. */
export async function findFirstSchedule(
  problem: DispatchProblem,
  wording: Wording,
  effort: Effort,
): Promise<FirstSchedule> {
  const envelope = solveWithLosses(problem, effort, true)
  const valid = (schedule: Schedule): FirstSchedule => ({
    valid: true,
    schedule,
    prices: withoutPenalties(envelope),
  })
  let closest = repaired(problem, envelope.schedule, effort)
  if (!problem.hasUnreachablePeriod() && problem.isValid(closest)) return valid(closest)
  const conflicts = plainConflicts(problem, wording)
  if (conflicts.length > 0) return { valid: false, closest, conflicts }

  // The envelope bridges the zones, so if it met every row, only they are in the way.
  const zonesAreInTheWay = problem.hasZones() && envelope.missedMw <= ENGINE_TOLERANCE_MW
  const sided = (zonesAreInTheWay || problem.losses) && withinNarrowedRanges(problem, effort)
  if (sided && problem.isValid(sided)) return valid(sided)
  for (const reach of zonesAreInTheWay ? NEAR_REACHES.filter((each) => 4 * each < problem.periods) : []) {
    closest = (await chooseZoneSides(problem, closest, reach, effort)).closest
    if (problem.isValid(closest)) return valid(closest)
  }

  const costless = solveWithLosses(problem, effort, false)
  const joint = (): Conflict[] => jointConflicts(problem, closest, costless.prices, wording)
  if (provesImpossible(problem, costless, effort)) return { valid: false, closest, conflicts: joint() }
  const anyhow = repaired(problem, costless.schedule, effort)
  const linearised = problem.isValid(anyhow)
    ? anyhow
    : problem.losses && bySuccessiveLinearisation(problem, anyhow, effort)
  if (linearised) return valid(linearised)

  const sides = problem.hasZones() ? await chooseZoneSides(problem, closest, Infinity, effort) : undefined
  closest = sides?.closest ?? closest
  if (problem.isValid(closest)) return valid(closest)
  // Where it is quick, the word of HiGHS gets a second opinion.
  const boxed = searchBoxes(problem, sides?.impossible ? MOST_CELLS_TO_CONFIRM : MOST_CELLS_TO_BOX, effort)
  if (boxed.schedule) return valid(boxed.schedule)
  if (sides?.impossible) return { valid: false, closest, conflicts: zoneConflicts(problem, closest, wording) }
  return { valid: false, closest, conflicts: boxed.impossible ? joint() : undefined }
}

/** For a method that found nothing: the conflicts, if it is the case that has no schedule. */
export async function explainFailure(
  problem: DispatchProblem,
  wording: Wording,
  shouldStop: () => boolean,
): Promise<Pick<Findings, 'closest' | 'conflicts'>> {
  const first = await findFirstSchedule(problem, wording, new Effort(Infinity, shouldStop))
  return first.valid ? {} : { closest: first.closest, conflicts: first.conflicts }
}
