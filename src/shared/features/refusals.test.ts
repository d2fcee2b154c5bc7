import { expect, test } from 'vitest'
import { validateReplan } from '../model/replan.ts'
import { replanSchema } from '../model/replan-request.ts'
import { whyUnsuitable } from '../model/suitability.ts'
import { validateCase } from '../model/validate.ts'
import { featuresOf } from './list.ts'
import { RULE_ANSWERS, ruleCase } from './testing/rule-cases.ts'

const withUnit = (unit, rest = {}) => ({
  demand: [50, 60],
  units: [{ name: 'A', pmin: 10, pmax: 100, ...unit }],
  ...rest,
})
const store = (storage, unit) =>
  withUnit({ pmin: -10, storage: { capacityMwh: 50, initialMwh: 20, ...storage }, ...unit })
const tie = (market, unit) => withUnit({ pmin: -10, market: { buyPrice: 30, sellPrice: 20, ...market }, ...unit })
const budget = (fields, unit) =>
  withUnit({ c1: 1, ...unit }, { budgets: [{ name: 'Cap', of: 'energy', max: 5, ...fields }] })
const reserve = (rule) => withUnit({}, { reserves: [{ name: 'R', mw: 1, ...rule }] })
const line = { from: 'N', to: 'S', x: 0.1 }
const grid = (network, unit = { bus: 'N' }) =>
  withUnit(unit, { network: { buses: [{ name: 'N' }, { name: 'S', loadMw: 1 }], branches: [line], ...network } })

test.each([
  ['unit A, initial: is 40 MW, but initialHours says', withUnit({ initial: 40, commitment: { initialHours: -2 } })],
  ['unit A, commitment, initialHours: is 0', withUnit({ commitment: { initialHours: 0 } })],
  ['startupMw: 5 MW is below pmin', withUnit({ commitment: { startupMw: 5 } })],
  ['from hot to cold', withUnit({ commitment: { startCosts: [4, 1].map((afterHours) => ({ afterHours, cost: 1 })) } })],
  ['on: cannot be set together with off', withUnit({ limits: [{ from: 1, to: 1, on: true, off: true }] })],
  [
    'must give at least 10 MW in hour 2',
    withUnit({ commitment: {}, forecast: [50, 5], limits: [{ from: 2, to: 2, on: true }] }),
  ],
  ['minutes: cannot be given with withinRamp', reserve({ withinRamp: true, minutes: 10 })],
  ['withinRamp is only upward', reserve({ withinRamp: true, direction: 'down' })],
  ['minutes: is missing', reserve({})],
  ['chargeEfficiency: is 90, but cannot be above 1', store({ chargeEfficiency: 90 })],
  ['finalMwh: 60 MWh is above the capacity', store({ finalMwh: 60 })],
  ['initialMwh: 20 MWh is below minMwh', store({ minMwh: 30 })],
  ['inflowMw: has 1 value', store({ inflowMw: [1] })],
  ['pmin: is 10 MW, but for storage it is the charging limit', store({}, { pmin: 10 })],
  ['c1: does not apply to storage', store({}, { c1: 4 })],
  ['rampUp: does not apply to storage', store({}, { rampUp: 4 })],
  ['commitment: does not apply to storage', store({}, { commitment: {} })],
  ['cannot be given with storage', store({}, { market: { buyPrice: 1 } })],
  ['emission: does not apply to a market', tie({}, { emission: { c1: 1 } })],
  ['variableCost: does not apply to a market', tie({}, { variableCost: 1 })],
  ['buyPrice: is missing', tie({ buyPrice: undefined })],
  ['buyPrice: must be a number, or a list', tie({ buyPrice: '30' })],
  ['sellPrice: is 40 in hour 2, above the buying price of 30', tie({ sellPrice: [20, 40] })],
  ['budget Cap, units, entry 1: "B" is not in the fleet', budget({ units: ['B'] })],
  ['budget Cap, fuel: no unit burns "gas"', budget({ fuel: 'gas' })],
  ['none of its units has an emission curve', budget({ of: 'emission' })],
  ['min: 9 is above max', budget({ min: 9 })],
  ['is missing, and so is min', budget({ max: undefined })],
  ['to: is period 3, but the demand ends', budget({ to: 3 })],
  ['unit A, bus: is missing', grid({}, {})],
  ['unit A, bus: "E" is not a bus', grid({}, { bus: 'E' })],
  ['branch 1 (N–E), to: "E" is not a bus', grid({ branches: [{ ...line, to: 'E' }] })],
  ['branch Tie, x: is 0', grid({ branches: [{ ...line, name: 'Tie', x: 0 }] })],
  ['limitMw: is 0. Leave it out', grid({ branches: [{ ...line, limitMw: 0 }] })],
  ['leave bus S cut off', grid({ branches: [{ ...line, off: true }] })],
  ['reactances that cancel', grid({ branches: [line, { ...line, x: -0.1 }] })],
  ['come to 0 MW in hour 2', grid({ buses: [{ name: 'N' }, { name: 'S', loadMw: [1, 0] }] })],
  ['20,001 buses; the limit is 20,000', grid({ buses: Array(20_001).fill({}) })],
])('refuses: %s', (message, data) => {
  expect(() => validateCase(data)).toThrow(message)
})

test.each([
  [[], withUnit({ commitment: {}, forecast: [50, 5] })],
  [[], withUnit({ c1: 1, fuel: 'gas' }, { fuelPrices: { gas: [-2, 1] } })],
  [[], store({})],
  [['given away for nothing'], tie({ sellPrice: undefined })],
  [['counts money, not heat'], budget({ of: 'fuel' })],
  [['No line limit will be kept'], withUnit({ bus: 'N' })],
])('accepts, with the warnings %j', (words, data) => {
  expect(validateCase(data).warnings.map(({ message }) => message)).toEqual(
    words.map((each) => expect.stringContaining(each)),
  )
})

const forced = (unit, from, to, running) => ({ statuses: [{ unit, from, to, running }] })

test.each([
  ['needs a unit that may stop', forced('Base', 1, 1, false)],
  ['Peaker in hour 2: cannot run, as it is on outage', forced('Peaker', 1, 3, true)],
  ['lies outside the periods to re-plan', forced('Peaker', 4, 5, true)],
  [
    'both held running and held stopped',
    { ...forced('Peaker', 3, 4, false), pins: [{ unit: 'Peaker', period: 4, mw: 30 }] },
  ],
  ['is stopped, but its output is 5 MW', { actual: [{ unit: 'Peaker', mw: 5, running: false }] }],
  ['is only for storage', { actual: [{ unit: 'Base', mw: 5, levelMwh: 1 }] }],
  ['a status for each of its outputs', { running: [[true]] }],
])('refuses a re-plan: %s', (message, fields) => {
  const replan = replanSchema.parse({ previous: RULE_ANSWERS['trip-beats-min-up'].oneOptimum, ...fields })
  expect(() => validateReplan(ruleCase('trip-beats-min-up'), replan)).toThrow(message)
})

test('an engine refuses by name a feature that it does not declare', () => {
  const study = ruleCase('empty-battery-reserve')
  expect(featuresOf(study)).toEqual(['demand', 'thermal', 'commitment', 'storage', 'reserve'])
  expect(whyUnsuitable({ engine: 'swarm' }, study)).toBe('It cannot model units that may stop and storage.')
})
