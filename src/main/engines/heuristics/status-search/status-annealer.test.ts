import { expect, test } from 'vitest'
import { validateCase } from '../../../../shared/model/validate.ts'
import { range, sum } from '../../../../shared/numbers.ts'
import { example } from '../../../testing/fixtures.ts'
import { Effort } from '../../numerics/effort.ts'
import { loadHighs } from '../../numerics/linear-program.ts'
import { Random } from '../../numerics/random.ts'
import { SchedulingProblem } from '../../problem/scheduling-problem.ts'
import { heldDispatch } from '../held-dispatch.ts'
import { StatusAnnealer } from './status-annealer.ts'

const highs = await loadHighs()

function searchOn(data, seed = 1) {
  const problem = new SchedulingProblem({ study: validateCase(data).value })
  const effort = new Effort(Infinity, () => false)
  const start = { schedule: new Float64Array(problem.cellCount), running: new Uint8Array(problem.cellCount).fill(1) }
  const annealer = new StatusAnnealer(problem, start, [15, 30], effort, new Random(seed))
  const dispatched = (solution) => heldDispatch(problem, solution, { highs, effort, accuracy: 0 })
  return { problem, start, annealer, dispatched }
}

test('anneals the 10-unit system from all units running to its optimum', () => {
  const { start, annealer, dispatched } = searchOn(example('uc10'))
  const { solution, estimate } = annealer.anneal(start, 600, 0.1)
  expect(dispatched(solution)).toMatchObject({ isValid: true, cost: expect.closeTo(563_937.69, 1) })
  expect(estimate / 563_937.69).toBeCloseTo(1, 4)
})

test.each(range(1, 7))('with straight pieces and no ramps, the estimate is the cost itself (seed %i)', (seed) => {
  const random = new Random(seed)
  const units = range(0, 9).map((index) => {
    const [pmin, slope] = [10 + random.below(30), random.between(15, 30)]
    const points = [0, 40, 80].map((mw) => [pmin + mw, 200 + slope * (pmin + mw) + (mw === 80 ? 90 : 0)])
    const commitment = {
      minUpHours: 1 + random.below(4),
      minDownHours: 1 + random.below(4),
      stopCost: random.below(40),
      maxStarts: index === 0 ? 1 : undefined,
      initialHours: 5,
      startCosts: [1, 5].map((afterHours) => ({ afterHours, cost: 40 * afterHours + 10 * index })),
    }
    return { name: `G${index}`, pmin, pmax: pmin + 80, points, commitment }
  })
  const capacity = sum(units.map(({ pmax }) => pmax))
  const demand = range(0, 16).map((period) => capacity * (0.55 + 0.25 * Math.sin(period / 2)))
  const wind = { name: 'Wind', pmin: 0, pmax: 90, reserve: false, forecast: demand.map(() => random.below(90)) }
  const { start, annealer, dispatched } = searchOn(
    { demand, units: [...units, wind], reserves: [{ name: 'R', minutes: 60, percent: 8 }] },
    seed,
  )
  const { solution, estimate } = annealer.anneal(start, 100, 0.01)
  expect(dispatched(solution)).toMatchObject({ isValid: true, cost: expect.closeTo(estimate, 3) })
  expect(estimate).toBeLessThan(dispatched(start).cost - 1000)
})

test('a unit that is still climbing from its start is not counted on in full', () => {
  const commitment = { startupMw: 20, initialHours: 1, startCosts: [{ afterHours: 0, cost: 5 }] }
  const { problem, start, annealer } = searchOn({
    demand: [50, 50, 50, 50, 170],
    units: [
      { name: 'Base', pmin: 0, pmax: 100, c1: 10 },
      { name: 'Slow', pmin: 20, pmax: 100, c0: 100, c1: 30, rampUp: 30, commitment },
    ],
  })
  const { solution } = annealer.anneal(start, 100, 0.002)
  // 70 MW is two ramps above its start.
  expect([...problem.planIn(solution, 1).running]).toEqual([0, 0, 1, 1, 1])
})

test('a hint leads to statuses that no small change reaches', () => {
  const commitment = (initialHours, cost) => ({ initialHours, minUpHours: 12, startCosts: [{ afterHours: 0, cost }] })
  const small = range(0, 5).map((k) => ({
    name: `S${k}`,
    pmin: 5,
    pmax: 20 + k / 100,
    c0: 10,
    c1: 20,
    commitment: commitment(-9, 50),
  }))
  const big = {
    name: 'Big',
    pmin: 5,
    pmax: 100,
    c0: 400,
    c1: 20,
    commitment: { ...commitment(20, 9000), minDownHours: 12 },
  }
  const { problem, start, annealer } = searchOn({ demand: Array(12).fill(95), units: [big, ...small] })
  const alone = { ...start, running: start.running.map((_, cell) => Number(cell % 6 === 0)) }
  const { solution, estimate } = annealer.shake(alone, 1, 0.01, [{ units: [0], running: new Uint8Array(12) }])
  expect(problem.planIn(solution, 0).running).not.toContain(1)
  expect(estimate).toBeCloseTo(12 * (95 * 20 + 50) + 250, 6)
})
