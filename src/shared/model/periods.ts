import type { Profile } from './case.ts'

/** A value given once for the day, or once for each period. */
export function valueAt(value: number | number[], period: number): number {
  return typeof value === 'number' ? value : value[period]
}

export function hoursPerPeriod({ periodMinutes = 60 }: Pick<Profile, 'periodMinutes'>): number {
  return periodMinutes / 60
}
