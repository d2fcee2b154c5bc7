import { expect, test } from 'vitest'
import { generatedCase } from '../../../../../bench/generated-cases.ts'
import { validateCase } from '../../../../shared/model/validate.ts'
import { range } from '../../../../shared/numbers.ts'
import { example } from '../../../testing/fixtures.ts'
import { Effort } from '../../numerics/effort.ts'
import { Random } from '../../numerics/random.ts'
import { DispatchProblem } from '../../problem/dispatch-problem.ts'
import { linearBalance, proportionalSchedule } from '../../problem/losses/linear-balance.ts'
import { exhaustiveCost, randomCase } from '../../testing/random-cases.ts'
import { Relaxation } from '../relaxation.ts'
import { decomposableDispatch } from './decomposable.ts'
import { DecompositionBound } from './decomposition-bound.ts'

/** The decomposition is told of a dearer schedule than the cheapest, so that it cannot hide a fault by stopping at that cost. */
function decomposed(problem, price, cheapest, rounds) {
  const effort = new Effort(Infinity, () => false)
  const relaxation = new Relaxation(problem, linearBalance(problem, proportionalSchedule(problem)), effort)
  const prices = Float64Array.from(problem.constraints, ({ kind }) => (kind === 'balance' ? price : 0.3))
  const start = relaxation.evaluate(prices).proven
  const split = new DecompositionBound(decomposableDispatch(relaxation, prices, effort), start, effort)
  const cost = cheapest + 5e-4 * Math.abs(cheapest) + 0.1
  return { bound: Math.max(start, ...range(0, rounds).map(() => split.advance(cost))), split }
}

function balanced(problem, period, outputs) {
  for (let pass = 0; pass < 30; pass++) outputs[1] += problem.shortfallMw(period, outputs)
  return outputs
}

/** The cheapest schedule of two units with the first on a fine grid. No true optimum is dearer. */
function cheapestOnGrid(problem) {
  const { floor, ceiling } = problem.resources[0]
  let reached = [{ cost: 0 }]
  problem.study.demand.forEach((demand, period) => {
    const grid = Array.from(
      { length: 601 },
      (_, index) => floor[period] + (index / 600) * (ceiling[period] - floor[period]),
    )
    const dispatches = grid
      .map((mw) => balanced(problem, period, Float64Array.of(mw, demand - mw)))
      .filter((outputs) => problem.holdsIn(period, outputs))
    const costUpTo = (outputs) =>
      reached.find((before) => period === 0 || problem.canRamp(period, before.outputs, outputs))?.cost ?? Infinity
    reached = dispatches
      .map((outputs) => ({ outputs, cost: costUpTo(outputs) + problem.periodCost(period, outputs) }))
      .sort((a, b) => a.cost - b.cost)
  })
  return reached[0].cost
}

const crossLosses = (cross) => ({
  B: [
    [4e-5, cross],
    [cross, 2e-5],
  ],
  B0: [0.01, -0.01],
})
/** None, convex and saddle-shaped. */
const LOSSES = [undefined, crossLosses(1e-5), crossLosses(-6e-5)]

test.each(range(1, 19))('is close to exhaustive search, and never above it (seed %i)', (seed) => {
  const recipe = {
    units: 2,
    periods: 8,
    seed,
    ramps: 0.6,
    downRatio: 1.3,
    ...(seed % 2 && { ripple: 0.05, steepness: 30 }),
  }
  const problem = new DispatchProblem({ study: { ...generatedCase(recipe), reserves: [], losses: LOSSES[seed % 3] } })
  const cheapest = cheapestOnGrid(problem)
  const { bound } = decomposed(problem, 22, cheapest, 26)
  expect(bound).toBeLessThanOrEqual(cheapest)
  expect(bound).toBeGreaterThan(0.97 * cheapest)
})

test('no mix of rules lifts it above exhaustive search', () => {
  let [feasible, close] = [0, 0]
  for (const seed of range(1, 50)) {
    const study = validateCase(randomCase(seed, 2 + (seed % 2), 4)).value
    const cheapest = exhaustiveCost(study)
    if (cheapest === Infinity) continue
    const { bound } = decomposed(new DispatchProblem({ study }), 15, cheapest, 28)
    expect(bound, `seed ${seed}`).toBeLessThanOrEqual(cheapest)
    feasible++
    close += Number(bound > cheapest - 0.01 * Math.abs(cheapest))
  }
  expect(feasible).toBeGreaterThan(15)
  expect(close).toBeGreaterThan(0.8 * feasible)
})

test('branching keeps the schedules of identical units, under a reserve that binds', () => {
  let boxes = 0
  for (const seed of range(1, 7)) {
    const random = new Random(seed)
    const unit = (name) => ({
      name,
      pmin: 2,
      pmax: 16 + random.below(6),
      c1: random.between(10, 14),
      e: random.between(20, 60),
      f: Math.PI / (4 + random.below(5)),
      rampUp: 3 + random.below(3),
      rampDown: 3 + random.below(3),
    })
    const twin = unit('A')
    const study = validateCase({
      demand: [18, 25, 33, 38, 32, 25].map((mw) => mw + random.below(3)),
      units: [twin, unit('B'), { ...twin, name: 'C' }],
      reserves: [{ name: 'R', minutes: 60, mw: 7 }],
    }).value
    const cheapest = exhaustiveCost(study)
    if (cheapest === Infinity) continue
    const { bound, split } = decomposed(new DispatchProblem({ study }), 12, cheapest, 36)
    expect(bound, `seed ${seed}`).toBeLessThanOrEqual(cheapest)
    expect(bound, `seed ${seed}`).toBeGreaterThan(0.995 * cheapest)
    boxes += split.chain.boxes.flat().filter(({ low, high }) => [...low, ...high].some(Number.isFinite)).length
  }
  expect(boxes).toBeGreaterThan(10)
})

test('all but closes the gap that prices leave on the 5-unit system', () => {
  const { bound } = decomposed(new DispatchProblem({ study: example('ded5') }), 2.4, 42_524.28, 36)
  // Prices prove 41,877, and no multipliers more than about 42,490 without branching. A schedule of 42,524.28 is known.
  expect(bound).toBeGreaterThan(42_505)
  expect(bound).toBeLessThan(42_524.28)
})
