import { counted, figure, listed } from '../format.ts'
import type { Case, Unit } from '../model/case.ts'
import { UNIT_FIELDS, type UnitField } from '../model/fields.ts'
import { largest, range } from '../numbers.ts'
import type { Run } from '../records.ts'

const differ = (a: unknown, b: unknown): boolean => JSON.stringify(a) !== JSON.stringify(b)

function shown(value: unknown): string {
  if (value === undefined) return 'none'
  const text =
    typeof value === 'object'
      ? JSON.stringify(value)
          .replace(/["{}]/g, '')
          .replace(/[:,]/g, (mark) => (mark === ':' ? ' ' : ', '))
      : String(value)
  return text.length > 90 ? `${text.slice(0, 90)}…` : text
}

function change(what: string, before: unknown, after: unknown): string[] {
  return differ(before, after) ? [`${what}: ${shown(before)} → ${shown(after)}`] : []
}

function demandChanges(before: number[], after: number[]): string[] {
  if (before.length !== after.length) return change('Periods', before.length, after.length)
  const periods = range(0, before.length).filter((period) => before[period] !== after[period])
  if (periods.length <= 3)
    return periods.flatMap((period) => change(`Demand in period ${period + 1} (MW)`, before[period], after[period]))
  return [
    `Demand differs in ${counted(periods.length, 'period')}, by up to ${figure(largest(periods.map((period) => Math.abs(after[period] - before[period]))))} MW`,
  ]
}

function unitChanges(before: Unit[], after: Unit[]): string[] {
  const [old, now] = [before, after].map((units) => new Map(units.map((unit) => [unit.name, unit])))
  const only = (verb: string, names: string[]): string[] =>
    names.length > 0 ? [`Units ${verb}: ${listed(names)}`] : []
  return [
    ...only(
      'added',
      [...now.keys()].filter((name) => !old.has(name)),
    ),
    ...only(
      'removed',
      [...old.keys()].filter((name) => !now.has(name)),
    ),
    ...after.flatMap((unit) => {
      const was = old.get(unit.name)
      const fields = was ? (Object.keys(UNIT_FIELDS) as UnitField[]) : []
      return fields.flatMap((field) => change(`${unit.name}, ${UNIT_FIELDS[field].title}`, was?.[field], unit[field]))
    }),
  ]
}

/** What differs between two runs' inputs, a line for each thing. */
export function inputChanges(before: Run, after: Run): string[] {
  const parts: [string, (study: Case) => unknown][] = [
    ['Period length (minutes)', (study) => study.periodMinutes ?? 60],
    ['Reserve rules', (study) => study.reserves],
    ['Fuel prices', (study) => study.fuelPrices],
    ['Emission price', (study) => study.emissionPrice],
    ['Losses', (study) => study.losses],
    ['Currency', (study) => study.currency],
  ]
  const settings = [
    ...new Set([before, after].flatMap((run) => Object.keys(run.settings))),
  ] as (keyof Run['settings'])[]
  return [
    ...demandChanges(before.study.demand, after.study.demand),
    ...parts.flatMap(([what, pick]) => change(what, pick(before.study), pick(after.study))),
    ...unitChanges(before.study.units, after.study.units),
    ...change('Made', before.origin, after.origin),
    ...change('Re-plan', before.result?.replan, after.result?.replan),
    ...settings.flatMap((key) => change(`Setting ${key}`, before.settings[key], after.settings[key])),
  ]
}
