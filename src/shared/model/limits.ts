import type { Unit } from './case.ts'

export interface PeriodLimits {
  low: number
  high: number
  off: boolean
}

/** A unit's limits in a zero-based period, after outages, derates, must-run levels and its forecast. */
export function limitsAt(unit: Unit, period: number): PeriodLimits {
  let low = unit.pmin
  let high = Math.min(unit.pmax, unit.forecast?.[period] ?? Infinity)
  for (const limit of unit.limits ?? []) {
    if (period + 1 < limit.from || period + 1 > limit.to) continue
    if (limit.off) return { low: 0, high: 0, off: true }
    low = Math.max(low, limit.pmin ?? low)
    high = Math.min(high, limit.pmax ?? high)
  }
  return { low, high, off: false }
}
