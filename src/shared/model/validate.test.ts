import { expect, test } from 'vitest'
import { validateCase } from './validate.ts'

const withUnit = (unit, rest = {}) => ({
  demand: [50, 60],
  units: [{ name: 'A', pmin: 10, pmax: 100, ...unit }],
  ...rest,
})

test.each([
  [withUnit({ pmin: 120 }), 'unit A, pmin: 120 MW is above pmax'],
  [withUnit({ rampup: 5 }), 'unit A, rampup: is not a known field'],
  [withUnit({ rampDown: -5 }), 'unit A, rampDown: must not be negative'],
  [withUnit({ c1: '20' }), 'unit A, c1: must be a number'],
  [withUnit({ limits: [{ from: 1, to: 1, pmax: 5 }] }), 'unit A, limits, entry 1, pmax: derates to 5 MW'],
  [withUnit({ limits: [{ from: 1, to: 3, off: true }] }), 'the demand ends at period 2'],
  [
    withUnit({
      points: [
        [10, 0],
        [90, 5],
      ],
    }),
    'unit A, points: run from 10 to 90 MW',
  ],
  [
    withUnit({
      c1: 1,
      points: [
        [10, 0],
        [100, 5],
      ],
    }),
    'Keep only one form',
  ],
  [
    withUnit({
      bands: [
        { from: 10, to: 40 },
        { from: 50, to: 100 },
      ],
    }),
    'unit A, bands: leave 40 to 50 MW',
  ],
  [withUnit({ zones: [[0, 200]] }), 'unit A, zones: prohibit every output'],
  [withUnit({ fuel: 'toString' }), 'unit A, fuel: "toString" has no price'],
  [withUnit({ forecast: [50] }), 'unit A, forecast: has 1 value'],
  [withUnit({ forecast: [50, 5] }), 'unit A, forecast, period 2'],
  [withUnit({ e: 1, f: 500 }), 'the limit is 1,000 a unit'],
  [withUnit({}, { losses: { B: [[0, 0]] } }), 'losses, B: must have 1 rows'],
  [withUnit({}, { demand: [5, -1] }), 'demand, period 2: must not be negative'],
  [withUnit({}, { demand: Array(673).fill(1) }), 'the limit is 672'],
  [withUnit({}, { version: 2, novelty: true }), 'a later format'],
])('refuses bad data, naming its place (%#)', (data, message) => {
  expect(() => validateCase(data)).toThrow(message)
})

test.each([
  [withUnit({ c1: 1, e: 100, f: 0.1 }), /cost falls/],
  [withUnit({}, { losses: { B: [[0.02]] } }), /per-unit/],
])('only warns of doubtful data (%#)', (data, message) => {
  expect(validateCase(data).warnings).toMatchObject([{ message: expect.stringMatching(message) }])
})
