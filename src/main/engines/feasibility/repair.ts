import { clamp } from '../../../shared/numbers.ts'
import { nearnessModel } from '../convex/cell-models.ts'
import { solveConvex } from '../convex/solve-convex.ts'
import { linearBalance } from '../core/balance.ts'
import type { Effort } from '../core/effort.ts'
import type { Machine } from '../core/machine.ts'
import type { DispatchProblem } from '../core/problem.ts'
import { settled } from '../core/settle.ts'
import type { Schedule } from '../engine.ts'
import { PathFinder } from '../piecewise/cheapest-path.ts'
import type { Piecewise } from '../piecewise/piecewise.ts'

const MOST_LINEARISATIONS = 8
const ZONE_ATTEMPTS = 4

/** Writes `weight` times the distance from `wanted`, over the outputs that a unit may take in a period. */
export function writeDistance(
  machine: Machine,
  period: number,
  wanted: number,
  weight: number,
  stage: Piecewise,
): void {
  if (machine.off[period]) return stage.push(0, 0, 0, 0)
  for (const range of machine.curve.ranges) {
    const [from, to] = [Math.max(range[0], machine.floor[period]), Math.min(range[1], machine.ceiling[period])]
    if (from > to) continue
    const nearest = clamp(wanted, from, to)
    stage.push(from, nearest, weight * Math.abs(from - wanted), -weight)
    stage.push(nearest, to, weight * Math.abs(nearest - wanted), weight)
  }
}

/** Gives each unit in turn its nearest plan that keeps its own rules, and passes what that displaces on to the next. */
function withinOwnRules(problem: DispatchProblem, rough: Schedule): Schedule {
  const schedule = rough.slice()
  const finder = new PathFinder(problem.periods)
  const plan = new Float64Array(problem.periods)
  const displaced = plan.map((_, period) => problem.shortfallMw(period, problem.outputsIn(rough, period)))
  problem.machines.forEach((machine, unit) => {
    const present = problem.planOf(rough, unit)
    const zoned = machine.curve.ranges.length > 1
    const wanted = zoned ? present.map((mw, period) => mw + displaced[period]) : present
    finder.cheapestPath(machine, (period, stage) => writeDistance(machine, period, wanted[period], 1, stage), plan)
    problem.setPlan(schedule, unit, plan)
    plan.forEach((mw, period) => (displaced[period] += present[period] - mw))
  })
  return schedule
}

/** The nearest schedule on the same sides of the zones, with losses re-linearised until they settle. */
function nearestAcrossNoZone(problem: DispatchProblem, start: Schedule, effort: Effort): Schedule {
  let schedule = start
  for (let round = 0; round < (problem.losses ? MOST_LINEARISATIONS : 1) && !effort.shouldStop(); round++) {
    const request = { balance: linearBalance(problem, schedule), model: nearnessModel(problem, schedule) }
    const solution = solveConvex(problem, request, effort)
    schedule = solution.schedule
    const exact = settled(problem, schedule)
    if (problem.isValid(exact)) return exact
  }
  return schedule
}

/**
 * Moves a schedule as little as it takes to make it valid. If that fails, what comes back still keeps each unit's own
 * rules, and misses balance or reserve. Failure proves nothing.
 */
export function repaired(problem: DispatchProblem, rough: Schedule, effort: Effort): Schedule {
  let schedule = settled(problem, rough)
  if (problem.isValid(schedule)) return schedule
  schedule = rough
  for (let attempt = 0; attempt < (problem.hasZones() ? ZONE_ATTEMPTS : 1); attempt++) {
    schedule = nearestAcrossNoZone(problem, withinOwnRules(problem, schedule), effort)
    if (problem.isValid(schedule)) break
  }
  return schedule
}
