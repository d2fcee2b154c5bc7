import type { Highs } from 'highs'
import { clamp } from '../../../shared/numbers.ts'
import type { Effort } from '../numerics/effort.ts'
import type { Solution } from '../problem/resource.ts'
import type { Assessment, SchedulingProblem } from '../problem/scheduling-problem.ts'
import type { HeldPrices } from '../programs/coupled-program.ts'
import { HeldProgram, SAMPLE_REACH, type HeldRequest, type HeldSolution } from '../programs/held-program.ts'

const FIRST_STEP = 1 / 32
const STEP_DECAY = 1 / 5
/** An exact dispatch goes on to this step, as a coarser one can gain nothing by chance. */
const SETTLED_STEP = 2e-5
const FINEST_STEP = 1e-7
/** A dispatch that misses the constraints by more than this is not mended by sampling more finely. */
const CLEAR_MISS_MW = 1e-3

/** As a share of its unit's range. */
function largestMove({ thermalGroups, unitCount }: SchedulingProblem, from: Solution, to: Solution): number {
  let most = 0
  for (const {
    resource: {
      generator: {
        curve: { kinks },
      },
    },
    units,
  } of thermalGroups) {
    for (const unit of units) {
      for (let cell = unit; cell < to.schedule.length; cell += unitCount) {
        most = Math.max(
          most,
          Math.abs(to.schedule[cell] - from.schedule[cell]) / (kinks[kinks.length - 1] - kinks[0] || 1),
        )
      }
    }
  }
  return most
}

export type Dispatch = Assessment & HeldPrices

interface DispatchRequest {
  highs: Highs
  effort: Effort
  /** Money. It ends when a valid schedule gains less than this, or cannot reach `cutoff`. */
  accuracy: number
  cutoff?: number
  /** The first distance between samples. */
  step?: number
}

/** `gain` is what a valid dispatch saves on the last, and is infinite for the first. */
function isGoodEnough(
  cost: number,
  gain: number,
  step: number,
  { accuracy, cutoff = Infinity }: DispatchRequest,
): boolean {
  const hasSettled = gain <= accuracy && (accuracy > 0 || step < SETTLED_STEP)
  return hasSettled || (gain < Infinity && cost - gain > cutoff)
}

function nextRequest(problem: SchedulingProblem, last: HeldRequest, found: Assessment, accuracy: number): HeldRequest {
  if (!found.isValid && !last.isExclusive && problem.exclusions.length > 0)
    return { ...last, around: found, isExclusive: true }
  // Losses bend the balance, so outputs that are still on their way must be left room to get there.
  const room =
    problem.losses && accuracy < Infinity
      ? ((accuracy === 0 ? 0.7 : 0.4) * largestMove(problem, last.around, found)) / SAMPLE_REACH
      : 0
  return {
    ...last,
    around: found,
    step: clamp(room, STEP_DECAY * last.step, 0.7 * last.step),
    isConfined: last.isConfined || !found.isValid,
  }
}

/**
 * The cheapest outputs for a solution's statuses, by successive linear programs that sample the curves and the losses
 * ever more finely. What it returns may break rules, and is then the closest found.
 */
export function heldDispatch(problem: SchedulingProblem, start: Solution, aim: DispatchRequest): Dispatch | undefined {
  const { highs, effort, accuracy, step = FIRST_STEP } = aim
  let request: HeldRequest = { around: start, step, isConfined: false, isExclusive: false }
  let best: { found: Assessment; solved: HeldSolution } | undefined
  for (let misses = 0; request.step > FINEST_STEP && !effort.shouldStop();) {
    const solved = new HeldProgram(problem, request).solve(highs, effort)
    if (!solved) break
    if (problem.addBrokenRules(solved.schedule)) {
      solved.dispose()
      continue
    }
    const found = problem.assess({ schedule: solved.schedule, running: start.running })
    const gain = best?.found.isValid && found.isValid ? best.found.cost - found.cost : Infinity
    if (!best?.found.isValid || (found.isValid && gain > -1e-11 * Math.abs(found.cost))) {
      best?.solved.dispose()
      best = { found, solved }
    } else solved.dispose()
    if (solved.missedMw > CLEAR_MISS_MW && (!problem.losses || ++misses > 2)) break
    if (found.isValid && (problem.isLinearWhenHeld || isGoodEnough(found.cost, gain, request.step, aim))) break
    request = nextRequest(problem, request, found, accuracy)
  }
  const dispatch = best && { ...best.found, ...best.solved.prices() }
  best?.solved.dispose()
  return dispatch
}
