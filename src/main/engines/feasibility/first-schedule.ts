import type { Conflict } from '../../../shared/model/result.ts'
import { envelopeModel, freeModel } from '../convex/cell-models.ts'
import { PENALTY_WEIGHTS } from '../convex/program.ts'
import { solveConvex, type ConvexSolution } from '../convex/solve-convex.ts'
import { linearBalance, proportionalSchedule } from '../core/balance.ts'
import { Effort } from '../core/effort.ts'
import { loadHighs } from '../core/linear-program.ts'
import { ENGINE_TOLERANCE_MW, type DispatchProblem } from '../core/problem.ts'
import { Relaxation } from '../core/relaxation.ts'
import { SegmentProgram } from '../core/segment-program.ts'
import type { Findings, Schedule } from '../engine.ts'
import { jointConflicts, zoneConflicts } from './joint-conflicts.ts'
import type { Calendar } from './calendar.ts'
import { plainConflicts } from './plain-conflicts.ts'
import { repaired, writeDistance } from './repair.ts'

const LOSS_LINEARISATIONS = 3
/** A mixed-integer proof counts only well clear of the solver's tolerances. */
const CLEAR_SHORTFALL_MW = 1e-4

/** A valid schedule; or the closest found, with conflicts if it is proven that no valid one exists. */
export type FirstSchedule =
  | { valid: true; schedule: Schedule; prices: Float64Array }
  | { valid: false; closest: Schedule; conflicts?: Conflict[] }

function solveWithLosses(problem: DispatchProblem, effort: Effort, costed: boolean): ConvexSolution {
  let around = proportionalSchedule(problem)
  for (let round = 1; ; round++) {
    const request = { balance: linearBalance(problem, around), groups: problem.groups }
    const solution = costed
      ? solveConvex(problem, { ...request, model: envelopeModel(), accuracy: 1e-7 }, effort)
      : solveConvex(problem, { ...request, model: freeModel, harshness: 1 }, effort)
    if (!problem.losses || round === LOSS_LINEARISATIONS) return solution
    around = solution.schedule
  }
}

/** With costs left out, prices at which the units cannot earn what the rows pay prove that no schedule exists. */
function provesImpossible(problem: DispatchProblem, { schedule, prices }: ConvexSolution, effort: Effort): boolean {
  const relaxation = new Relaxation(problem, linearBalance(problem, schedule), effort)
  return (relaxation.evaluate(prices, 0)?.proven ?? 0) > ENGINE_TOLERANCE_MW / 2
}

/** Lets HiGHS choose the side of every zone, missing the rows by as little as it can. */
async function chooseZoneSides(problem: DispatchProblem, around: Schedule, effort: Effort, forProof: boolean) {
  const tangent = linearBalance(problem, around)
  const segments = new SegmentProgram(problem, {
    balance: forProof ? tangent : { ...tangent, least: tangent.target, most: tangent.target },
    writeCell: (unit, period, pieces) => writeDistance(problem.machines[unit], period, -1e9, 0, pieces),
    penalties: PENALTY_WEIGHTS,
  })
  const options = { mip_abs_gap: 1e-7, mip_feasibility_tolerance: 1e-8 }
  const { values, bound } = segments.program.solve(await loadHighs(), { options, shouldStop: effort.shouldStop })
  return { schedule: values && segments.scheduleOf(values), impossible: bound > CLEAR_SHORTFALL_MW }
}

/** Solves the convex envelope of the problem and repairs its answer; failing that, looks for the reason. */
export async function findFirstSchedule(
  problem: DispatchProblem,
  calendar: Calendar,
  effort: Effort,
): Promise<FirstSchedule> {
  const envelope = solveWithLosses(problem, effort, true)
  const { prices } = envelope
  let closest = repaired(problem, envelope.schedule, effort)
  if (!problem.hasImpasse() && problem.isValid(closest)) return { valid: true, schedule: closest, prices }
  const conflicts = plainConflicts(problem, calendar)
  if (conflicts.length > 0) return { valid: false, closest, conflicts }

  const costless = solveWithLosses(problem, effort, false)
  const schedule = repaired(problem, costless.schedule, effort)
  if (problem.isValid(schedule)) return { valid: true, schedule, prices }
  if (provesImpossible(problem, costless, effort)) {
    return { valid: false, closest, conflicts: jointConflicts(problem, closest, costless.prices, calendar) }
  }
  if (!problem.hasZones()) return { valid: false, closest }

  let impossible = false
  for (let round = 0; round < (problem.losses ? LOSS_LINEARISATIONS : 1) && !effort.shouldStop(); round++) {
    const sides = await chooseZoneSides(problem, closest, effort, false)
    if (sides.schedule) closest = repaired(problem, sides.schedule, effort)
    if (problem.isValid(closest)) return { valid: true, schedule: closest, prices }
    impossible = sides.impossible
    if (impossible && sides.schedule && !problem.losses) closest = sides.schedule
  }
  if (problem.losses) impossible = (await chooseZoneSides(problem, closest, effort, true)).impossible
  return { valid: false, closest, conflicts: impossible ? zoneConflicts(problem, closest, calendar) : undefined }
}

/** For a method that found nothing: the conflicts, if it is the case that has no schedule. */
export async function explainFailure(
  problem: DispatchProblem,
  calendar: Calendar,
  shouldStop: () => boolean,
): Promise<Pick<Findings, 'closest' | 'conflicts'>> {
  const first = await findFirstSchedule(problem, calendar, new Effort(Infinity, shouldStop))
  return first.valid ? {} : { closest: first.closest, conflicts: first.conflicts }
}
