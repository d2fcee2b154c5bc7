import { describe, expect, test } from 'vitest'
import { generatedCase } from '../../../../../bench/generated-cases.ts'
import { range } from '../../../../shared/numbers.ts'
import { example } from '../../../testing/fixtures.ts'
import { solveInThread } from '../../testing/in-thread.ts'
import { exhaustiveCost, randomCase } from '../../testing/random-cases.ts'
import { casesIn, refereeFaults } from '../../testing/shared-cases.ts'

const plant = (demand, cheap = {}, dear = {}, rest = {}) => ({
  demand,
  units: [
    { name: 'Cheap', pmin: 0, pmax: 200, c1: 20, ...cheap },
    { name: 'Dear', pmin: 0, pmax: 200, c1: 70, ...dear },
  ],
  ...rest,
})
const ramps = (rate) => ({ rampUp: rate, rampDown: rate })
const near = (values, digits = 4) =>
  values.map((value) => (Array.isArray(value) ? near(value, digits) : expect.closeTo(value, digits)))

describe('each rule by itself', () => {
  test.each([
    ['an initial output', plant([150], { ...ramps(30), initial: 40 }), [[70, 80]]],
    ['an initial output of zero', plant([150], { ...ramps(30), initial: 0 }), [[30, 120]]],
    ['an initial output above the limits', plant([250], { ...ramps(30), initial: 220, c1: 90 }), [[190, 60]]],
    [
      'no ramp rate',
      plant([0, 180], ramps(30)),
      [
        [0, 0],
        [30, 150],
      ],
    ],
    [
      'uneven ramps',
      plant([40, 160, 10], { rampUp: 30, rampDown: 200 }),
      [
        [40, 0],
        [70, 90],
        [10, 0],
      ],
    ],
    ['quarter-hours', plant([90], { ...ramps(80), initial: 10 }, {}, { periodMinutes: 15 }), [[30, 60]]],
    [
      'an outage',
      plant([150, 150, 150], { ...ramps(5), pmin: 90, limits: [{ from: 2, to: 2, off: true }] }),
      [
        [150, 0],
        [0, 150],
        [150, 0],
      ],
    ],
    [
      'a derate and a must-run level',
      plant([150, 150], { limits: [{ from: 1, to: 1, pmax: 60 }] }, { limits: [{ from: 2, to: 2, pmin: 25 }] }),
      [
        [60, 90],
        [125, 25],
      ],
    ],
    ['a fixed unit', plant([150], {}, { pmin: 45, pmax: 45 }), [[105, 45]]],
    [
      'a curtailed forecast',
      plant([50, 150], { c1: 0, forecast: [80, 80] }),
      [
        [50, 0],
        [80, 70],
      ],
    ],
    [
      'a fuel price of zero',
      plant([90, 90], {}, { fuel: 'oil' }, { fuelPrices: { oil: [1, 0] } }),
      [
        [90, 0],
        [0, 90],
      ],
    ],
    [
      'upward reserve',
      plant([200], ramps(900), ramps(60), { reserves: [{ name: 'R', minutes: 10, mw: 45 }] }),
      [[165, 35]],
    ],
    [
      'downward reserve from one unit',
      plant([100], { reserve: false }, {}, { reserves: [{ name: 'R', minutes: 10, mw: 30, direction: 'down' }] }),
      [[70, 30]],
    ],
    ['a zone', plant([100], { zones: [[85, 130]] }), [[85, 15]]],
    [
      'a zone wider than the ramp',
      plant([80, 190, 190], { ...ramps(30), zones: [[85, 130]] }),
      [
        [80, 0],
        [85, 105],
        [85, 105],
      ],
    ],
    [
      'concave points',
      plant([40, 200], {
        c1: undefined,
        points: [
          [0, 0],
          [100, 9000],
          [200, 10_000],
        ],
      }),
      [
        [0, 40],
        [200, 0],
      ],
    ],
    [
      'the cheaper band on a border',
      plant([120], {
        c1: undefined,
        bands: [
          { from: 0, to: 100, c1: 20 },
          { from: 100, to: 200, c0: 5000, c1: 20 },
        ],
      }),
      [[100, 20]],
    ],
    [
      'losses',
      plant(
        [95],
        {},
        {},
        {
          losses: {
            B: [
              [0.0005, 0],
              [0, 0],
            ],
          },
        },
      ),
      [[100, 0]],
    ],
  ])('%s', async (_, study, outputs) => {
    expect(await solveInThread(study)).toMatchObject({ status: 'optimal', outputs: near(outputs) })
  })
})

describe('prices', () => {
  test('go negative behind a binding ramp', async () => {
    expect(await solveInThread(plant([40, 160], ramps(30)))).toMatchObject({
      priceKind: 'marginal',
      prices: near([-30, 70]),
    })
  })

  test('are those of the next MWh on a corner, and of the last at full output', async () => {
    expect((await solveInThread(plant([0, 200, 400]))).prices).toEqual(near([20, 70, 70], 3))
  })

  test('are those of the next MWh where a ramp just binds', async () => {
    const study = plant([275, 400], { c1: 0, forecast: [80, 130] }, { pmax: 300, c1: 25, c2: 0.005, rampUp: 75 })
    // One more MWh in hour 2 lifts Dear in hour 1 too, and curtails the wind there.
    expect((await solveInThread(study)).prices[1]).toBeCloseTo(26.95 + 27.7, 3)
  })

  test('agree with a small change of demand, under reserve and losses', async () => {
    const rest = {
      periodMinutes: 30,
      reserves: [{ name: 'R', minutes: 10, percent: 22 }],
      losses: {
        B: [
          [1e-4, 2e-5],
          [2e-5, 2e-4],
        ],
      },
    }
    const solve = (demand) =>
      solveInThread(plant(demand, { c2: 0.02, c3: 1e-5, ...ramps(300) }, { c2: 0.05, ...ramps(90) }, rest))
    const { prices, cost } = await solve([120, 240])
    const slopes = [await solve([120.01, 240]), await solve([120, 240.01])].map(
      (result) => (result.cost - cost) / 0.005,
    )
    expect(prices).toEqual(near(slopes, 1))
  })
})

describe('no schedule', () => {
  test.each([
    ['capacity', plant([100, 330], { limits: [{ from: 2, to: 2, pmax: 90 }] }), [2], 40],
    ['minimum', plant([100], { pmin: 70 }, { pmin: 55 }), [1], 25],
    ['ramp', plant([100, 190], ramps(20), ramps(30)), [1, 2], 40],
    ['ramp', plant([200, 240, 280, 320], { ...ramps(100), pmin: 150 }, ramps(20)), [1, 2, 3, 4], 10],
    ['reserve', plant([380], {}, {}, { reserves: [{ name: 'R', minutes: 10, mw: 35 }] }), [1], 15],
    ['zone', plant([100], { zones: [[60, 108]] }, { pmax: 10 }), [1], 8],
    ['limits', plant([150], { pmin: 100, initial: 0, ...ramps(60) }), [1], 40],
  ])('names a conflict of %s', async (kind, study, periods, mw) => {
    expect(await solveInThread(study)).toMatchObject({
      status: 'infeasible',
      outputs: null,
      conflicts: [{ kind, periods, mw: expect.closeTo(mw, 3) }],
      closest: { valid: false },
    })
  })

  test('words the conflict, and offers the closest schedule', async () => {
    const { conflicts, closest } = await solveInThread(plant([100, 190], ramps(20), ramps(30)))
    expect(conflicts[0].message).toBe('From hour 1 to 2 demand rises 90 MW, but the fleet can ramp 50 MW: 40 MW short.')
    expect(closest.shortfallMw).toEqual(near([0, 40]))
  })

  test('proves a conflict that only the losses make', async () => {
    // The units can ramp 50 MW. Cheap loses nothing, and Dear's first 30 MW lose 0.9 MW.
    const losses = {
      B: [
        [0, 0],
        [0, 0.001],
      ],
    }
    const solve = (demand) => solveInThread(plant([100, demand], ramps(20), ramps(30), { losses }))
    expect((await solve(149.5)).conflicts).toMatchObject([
      { kind: 'ramp', periods: [1, 2], mw: expect.closeTo(0.4, 6) },
    ])
    expect((await solve(149)).outputs).not.toBeNull()
  })

  test('proves that losses leave too little downward reserve', async () => {
    const rest = {
      losses: {
        B: [
          [0.001, 0],
          [0, 0.001],
        ],
      },
      reserves: [{ name: 'R', minutes: 60, mw: 115, direction: 'down' }],
    }
    // One unit alone loses most, and runs at 112.7 MW.
    expect(await solveInThread(plant([100], {}, {}, rest))).toMatchObject({ conflicts: [{ kind: 'reserve' }] })
    expect(
      (await solveInThread(plant([100], {}, {}, { ...rest, reserves: [{ ...rest.reserves[0], mw: 112 }] }))).outputs,
    ).not.toBeNull()
  })

  test('finds a conflict that needs reserve and ramps together', async () => {
    const study = plant(
      [50, 220],
      ramps(200),
      { ...ramps(5), reserve: false },
      { reserves: [{ name: 'R', minutes: 60, mw: [0, 45] }] },
    )
    expect((await solveInThread(study)).conflicts).toMatchObject([
      { kind: 'reserve', periods: [1, 2], mw: expect.closeTo(10, 3) },
    ])
  })

  test('sheds reserve before demand', async () => {
    const reserves = ['A', 'B', 'C'].map((name) => ({ name, minutes: 60, mw: 30 }))
    expect((await solveInThread(plant([390], {}, {}, { reserves }))).closest).toMatchObject({
      shortfallMw: [0],
      reserveShortfallMw: near([20]),
    })
  })
})

describe('re-planning', () => {
  const previous = [
    [100, 0],
    [130, 20],
    [160, 20],
  ]

  test('keeps the past, and starts from the actual outputs', async () => {
    const result = await solveInThread(
      plant([100, 150, 180], ramps(30)),
      {},
      { previous, fromPeriod: 2, actual: [{ unit: 'Cheap', mw: 50 }] },
    )
    expect(result).toMatchObject({
      status: 'optimal',
      outputs: near([
        [100, 0],
        [80, 70],
        [110, 70],
      ]),
      cost: expect.closeTo(15_600, 3),
    })
  })

  test('ramps a unit that is back from an outage from its actual output, if it has one', async () => {
    const study = plant([100, 150, 180], { ...ramps(30), limits: [{ from: 1, to: 1, off: true }] })
    const secondHour = async (actual) =>
      (await solveInThread(study, {}, { previous, fromPeriod: 2, actual })).outputs[1]
    expect(await secondHour([])).toEqual(near([150, 0]))
    expect(await secondHour([{ unit: 'Cheap', mw: 40 }])).toEqual(near([70, 80]))
  })

  test('holds a pin, whose unit still gives its reserve', async () => {
    const study = plant(
      [100, 150, 180],
      ramps(30),
      { reserve: false },
      { reserves: [{ name: 'R', minutes: 60, mw: 25 }] },
    )
    const { outputs } = await solveInThread(study, {}, { previous, pins: [{ unit: 'Cheap', period: 2, mw: 60 }] })
    expect(outputs).toEqual(
      near([
        [90, 10],
        [60, 90],
        [90, 90],
      ]),
    )
  })

  test("numbers a conflict by the day's periods", async () => {
    expect((await solveInThread(plant([100, 150, 420]), {}, { previous, fromPeriod: 3 })).conflicts[0].periods).toEqual(
      [3],
    )
  })
})

test.each(range(1, 61))('agrees with exhaustive search on a random mix of rules (seed %i)', async (seed) => {
  const study = randomCase(seed)
  const [cheapest, result] = [exhaustiveCost(study), await solveInThread(study, { timeLimit: 2 })]
  if (!result.outputs) return expect([result.status, cheapest]).toEqual(['infeasible', Infinity])
  expect(result.cost).toBeLessThanOrEqual(cheapest + 2e-6 * Math.abs(cheapest))
  expect(result.claimedBound).toBeLessThanOrEqual(Math.min(cheapest, result.cost) + 1e-6)
})

// HiGHS, given this case as one mixed-integer program, claims a bound of 759.33.
test('proves a longer small case without trusting a solver', async () => {
  const study = randomCase(2138, 2, 5)
  const { status, claimedBound } = await solveInThread(study, { timeLimit: 2 })
  expect(status).toBe('optimal')
  expect(claimedBound).toBeLessThanOrEqual(exhaustiveCost(study))
})

describe('published systems', () => {
  const optima = {
    ed3: 8234.0717,
    'ed13-1800': 17963.8292,
    'ed13-2520': 24169.9177,
    'ed13-e150-1800': 17960.3661,
    'ed13-e150-2520': 24164.0508,
    ed40: 121412.5355,
    'ed6-26bus': 15845.1445,
    'ed6-zones': 15449.8995,
    'ed15-zones': 32704.4501,
    'ed10-multifuel': 623.8266,
    ed140: 1658002.7258,
  }
  test.each(Object.entries(optima))('%s is solved and proven', async (name, cost) => {
    expect(await solveInThread(example(name))).toMatchObject({ status: 'optimal', cost: expect.closeTo(cost, 2) })
  })

  // The last figure is the cost of a schedule that is known to be valid.
  test.each([
    ['ded10', 1_016_276, 1_015_850, 1_016_139.02],
    ['ded500', 50_749_042, 50_725_000, 50_730_690.31],
  ])('%s beats its published cost, under a true bound', async (name, published, leastBound, knownCost) => {
    const { cost, claimedBound } = await solveInThread(example(name), { timeLimit: 1.3 })
    expect(cost).toBeLessThan(published)
    expect(claimedBound).toBeGreaterThan(leastBound)
    expect(claimedBound).toBeLessThan(knownCost)
  })

  test('ded5, whose prices leave a gap of over 2%, gets the decomposition before any spatial branching', async () => {
    const { cost, gapPercent } = await solveInThread(example('ded5'), { gap: 0.05, timeLimit: 3 })
    expect(cost).toBeLessThan(42_530)
    expect(gapPercent).toBeLessThan(0.05)
  })

  test('a plant of six distinct units is solved all but exactly', async () => {
    const { cost, gapPercent } = await solveInThread(generatedCase({ units: 6, periods: 24 }))
    // Moves of two units at a time get no lower than 693,559.
    expect(cost).toBeLessThan(693_203)
    expect(gapPercent).toBeLessThan(0.005)
  })

  test('deed10 trades cost for emissions as their price rises', async () => {
    const totals = []
    for (const emissionPrice of [0, 1, 10]) {
      const { cost, emissions } = (await solveInThread({ ...example('deed10'), emissionPrice }, { timeLimit: 0.3 }))
        .accounts.total
      totals.push({ fuel: cost - emissionPrice * emissions, emissions })
    }
    expect(totals.toSorted((a, b) => a.fuel - b.fuel)).toEqual(totals)
    expect(totals.toSorted((a, b) => b.emissions - a.emissions)).toEqual(totals)
  })
})

test.each(casesIn('small'))('%s gives its known answer', async (_, study, { cost, outputs, prices, conflict }) => {
  const result = await solveInThread(study)
  if (conflict) return expect(result.conflicts).toMatchObject([conflict])
  expect(result).toMatchObject({
    cost: expect.closeTo(cost, 4),
    outputs: near(outputs),
    ...(prices && { prices: near(prices) }),
  })
  expect(await refereeFaults(study, result)).toEqual([])
})
