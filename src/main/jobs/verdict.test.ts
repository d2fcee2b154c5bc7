import { expect, test } from 'vitest'
import { ruleCase } from '../../shared/features/testing/rule-cases.ts'
import { replanSchema } from '../../shared/model/replan-request.ts'
import { scaledTask, unscaledFindings } from '../engines/problem/units-of-measure.ts'
import { replannedTask, resolveSettings } from './solve.ts'
import { verdictOn } from './verdict.ts'

const found = (cells, rest) => ({ phase: '', schedule: Float64Array.from(cells), ...rest })
const night = ruleCase('stop-at-night')
const previous = [
  [30, 100],
  [0, 30],
  [0, 30],
  [30, 100],
]

test('pins and forced statuses reach the engine as statuses', () => {
  const replan = replanSchema.parse({
    previous,
    fromPeriod: 2,
    pins: [
      { unit: 'Peaker', period: 2, mw: 0 },
      { unit: 'Peaker', period: 4, mw: 40 },
    ],
    statuses: [{ unit: 'Peaker', from: 3, to: 4, running: true }],
  })
  const task = replannedTask(night, resolveSettings(), replan)
  expect(task.pins).toEqual([{ unit: 0, period: 2, mw: 40 }])
  expect(task.statuses.toSorted((a, b) => a.period - b.period)).toEqual(
    [false, true, true].map((running, period) => ({ unit: 0, period, running })),
  )
  expect([...task.startRunning]).toEqual([0, 1, 0, 1, 1, 1])
  expect(() => verdictOn(night, found(previous.slice(1).flat()), 0, replan)).toThrow(
    'Peaker was to be running in hour 3.',
  )
})

test('a unit that runs at 0 MW is reported as running, and pays for it', () => {
  const study = { ...night, demand: [50], units: [{ ...night.units[0], pmin: 0 }, night.units[1]] }
  expect(verdictOn(study, found([0, 50], { running: Uint8Array.of(1, 1) }), 0)).toMatchObject({
    cost: 600,
    running: [[true, true]],
  })
  expect(verdictOn(study, found([0, 50]), 0)).toMatchObject({ cost: 500, running: [[false, true]] })
})

test('with a market, the gap is taken of the turnover', () => {
  const verdict = verdictOn(ruleCase('buy-and-sell'), found([50, 10, 0, 60, -40, 100], { lowerBound: -89.5 }), 1)
  expect(verdict).toMatchObject({ status: 'optimal', cost: -50, gapMoney: 39.5, gapPercent: 1 })
})

test("a re-plan's prices go to the budgets that were still open, and to its own periods", () => {
  const budgets = [
    { name: 'Early', of: 'energy', to: 1, max: 99 },
    { name: 'Day', of: 'energy', units: ['Base'], max: 120 },
  ]
  const study = { ...ruleCase('loop-flow'), demand: [90, 90], budgets }
  const replan = replanSchema.parse({
    previous: [
      [30, 60],
      [30, 60],
    ],
    fromPeriod: 2,
  })
  expect(verdictOn(study, found([30, 60], { budgetPrices: [7], busPrices: [[10, 80, 150]] }), 0, replan)).toMatchObject(
    {
      budgets: [
        { used: 90, price: null },
        { used: 120, price: 7 },
      ],
      busPrices: [null, [10, 80, 150]],
      flows: [0, 1].map(() => [10, 40, 50].map((mw) => expect.closeTo(mw, 9))),
    },
  )
})

test('a small plant is scaled by its own size and prices, however large its market', () => {
  const units = [
    { name: 'Engine', pmin: 0, pmax: 2 },
    { name: 'Grid', pmin: -1e6, pmax: 1e6, market: { buyPrice: [8192, 8192], sellPrice: 8000 } },
  ]
  const budgets = ['energy', 'emission'].map((of) => ({ name: of, of, max: 1 }))
  const task = scaledTask({ study: { demand: [0, 0], units, budgets }, pins: [] })
  expect(task.scale).toEqual({ power: 256, money: 1 })
  const findings = { phase: '', budgetPrices: [1, 1], busPrices: [[1]] }
  expect(unscaledFindings(findings, task)).toMatchObject({ budgetPrices: [256, 1], busPrices: [[256]] })
})
