import fc from 'fast-check'
import { expect, test } from 'vitest'
import { briefPeriodName, figure, fixed, periodName, periodSpan } from './format.ts'

test.each([
  [undefined, 'hour 2', 'hour 2'],
  [['13:00', '14:00'], 'hour 2 (14:00)', '14:00'],
  [['2026-03-02 13:00', '2026-03-02 14:00'], 'hour 2 (14:00)', '14:00'],
  [['2026-03-02 23:00', '2026-03-03 00:00'], 'hour 2 (2026-03-03 00:00)', '2026-03-03 00:00'],
  [['00:00-01:00', '01:00-02:00'], 'hour 2 (01:00-02:00)', '01:00-02:00'],
  [['Night', 'Peak'], 'hour 2 (Peak)', 'hour 2 (Peak)'],
  [['Hour 01', 'Hour 02'], 'hour 2', 'hour 2'],
])('names the second period of %j', (labels, name, brief) => {
  expect([periodName({ labels }, 1), briefPeriodName({ labels }, 1)]).toEqual([name, brief])
})

test('names a span of periods by both its ends', () => {
  const day = { periodMinutes: 30, labels: ['00:00', '00:30', '01:00'] }
  expect([periodSpan(day, 0, 2), periodSpan(day, 1, 1)]).toEqual(['periods 1 (00:00) to 3 (01:00)', 'period 2 (00:30)'])
})

test('figures read as the platform writes them for en-US', () => {
  const platform = (value, minimumFractionDigits, maximumFractionDigits) =>
    value.toLocaleString('en-US', { minimumFractionDigits, maximumFractionDigits, signDisplay: 'negative' })
  const halves = fc.tuple(fc.integer(), fc.nat(8)).map(([whole, places]) => Number(`${whole}5e-${places}`))
  const edges = fc.constantFrom(0, -0, 1.005, 999.995, -0.004, 0.5, 1e21, NaN, Infinity, -Infinity)
  const agrees = (value, decimals) => {
    expect(fixed(value, decimals)).toBe(platform(value, decimals, decimals))
    expect(figure(value)).toBe(platform(value, 0, Math.abs(value) < 0.1 ? 6 : 2))
  }
  fc.assert(fc.property(fc.oneof(fc.double(), halves, edges), fc.nat(8), agrees), { seed: 1, numRuns: 2000 })
})
