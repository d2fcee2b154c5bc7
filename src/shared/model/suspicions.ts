import { fallingRanges } from '../analysis/unit-curves.ts'
import { figure, listed } from '../format.ts'
import { sum } from '../numbers.ts'
import type { Problem } from '../problems.ts'
import type { Fleet, Profile, Unit } from './case.ts'
import { lossMw } from './losses.ts'

const LARGEST_LIKELY_LOSS_SHARE = 0.25

const DOUBTS: { applies: (unit: Unit) => boolean; field?: string; message: string }[] = [
  {
    applies: (unit) => fallingRanges(unit).length > 0,
    message: 'cost falls as output rises over part of the range, which real units rarely do. Check the curve.',
  },
  {
    applies: (unit) => [unit, ...(unit.bands ?? [])].some(({ e, f }) => Boolean(e) !== Boolean(f)),
    message: 'only one of e and f is set, so the curve has no ripple.',
  },
  {
    applies: (unit) => unit.pmin < unit.pmax && (unit.rampUp === 0 || unit.rampDown === 0),
    message: 'a ramp rate of 0 forbids any move that way. Leave it out for no limit.',
  },
  { applies: (unit) => unit.pmin < 0, field: 'pmin', message: 'is negative, so the unit may draw power.' },
]

export function isNamedForWeather(name: string): boolean {
  return /(?<![a-z])(?:wind|solar|pv)(?![a-z])/i.test(name)
}

/** Data that can be solved, but is more likely a slip than a fact. */
export function* fleetSuspicions({ units, losses }: Fleet): Generator<Problem> {
  for (const { applies, field, message } of DOUBTS) {
    const names = units.filter(applies).map((unit) => unit.name)
    if (names.length === 0) continue
    yield { place: `${names.length > 1 ? 'units' : 'unit'} ${listed(names)}${field ? `, ${field}` : ''}`, message }
  }
  const fullOutput = units.map((unit) => unit.pmax)
  const share = lossMw(losses, fullOutput) / sum(fullOutput)
  if (share > LARGEST_LIKELY_LOSS_SHARE) {
    yield {
      place: 'losses, B',
      message: `loses ${figure(100 * share)}% of full output. B must be in 1/MW: divide per-unit values by their MVA base.`,
    }
  }
}

export function* profileSuspicions({ reserves = [] }: Profile): Generator<Problem> {
  for (const { name, percent, mw } of reserves) {
    if (percent === undefined && mw === undefined) {
      yield { place: `reserve "${name}"`, message: 'has neither percent nor mw, so it asks for nothing.' }
    }
  }
}
