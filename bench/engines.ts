import { spawnSync } from 'node:child_process'
import { join } from 'node:path'
import { isDeepStrictEqual } from 'node:util'
import { RESOURCES, ROOT } from '../src/main/hosts/locations.ts'
import { publishedFor } from '../src/main/services/examples.ts'
import { largest, range, smallest } from '../src/shared/numbers.ts'
import { generatedCase, type Recipe } from './generated-cases.ts'
import { againstMilp, example, measure, RUN_HEADINGS, runCells, shown, table, type Measured } from './measure.ts'

const SEEDS = [1, 2, 3, 4, 5]
const DAYS = ['ded10', 'ded30', 'ded100', 'ded500']
const PEER_SECONDS = 60

function worstOfSeeds(title: string, names: string[], ...flags: (string | number)[]): void {
  const row = table(`${title}, worst of seeds 1 to 5`, ['Case', 'Published', 'Best seed', ...RUN_HEADINGS])
  for (const name of names) {
    const runs = SEEDS.map((seed) => measure(example(name), '--seed', seed, ...flags))
    const all = (key: keyof Measured): number[] => runs.map((run) => Number(run[key]))
    const worst = Object.fromEntries(
      (['cost', 'gapPercent', 'firstScheduleSeconds', 'seconds', 'peakMb'] as const).map((key) => [
        key,
        largest(all(key)),
      ]),
    )
    const ending = runs.find((run) => run.ending !== 'finished')?.ending ?? 'finished'
    row(
      name,
      shown(publishedFor(example(name), RESOURCES)?.cost, 0),
      shown(smallest(all('cost'))),
      ...runCells({ ...runs[0], ...worst, ending, lowerBound: smallest(all('lowerBound')) }),
    )
  }
}

export function quick(): void {
  worstOfSeeds('Published days in one second', DAYS, '--time-limit', 1)
  worstOfSeeds('Published days in 2.5 seconds', DAYS, '--time-limit', 2.5)
  const timed = (...args: string[]): number =>
    smallest(
      range(0, 15).map(() => {
        const started = performance.now()
        spawnSync(process.execPath, args)
        return performance.now() - started
      }),
    )
  const [bare, solve] = [
    timed('-e', ''),
    timed(join(ROOT, 'bin', 'valvepoint.js'), 'solve', join(RESOURCES, 'examples', 'ed40.json')),
  ]
  console.log(
    `\nThe whole process for ed40 takes ${shown(solve, 0)} ms, which is ${shown(solve / bare, 1)} times a bare start of Node.`,
  )
}

export function published(): void {
  worstOfSeeds('Published days', DAYS)
}

export function others(): void {
  const row = table('Other published cases', ['Case', 'Published', ...RUN_HEADINGS])
  const names =
    'ed3 ed13-1800 ed13-2520 ed13-e150-1800 ed13-e150-2520 ed40 ed6-26bus ed6-zones ed15-zones ed10-multifuel ed140 ded5 ded5-losses ded10-losses deed10'
  for (const name of names.split(' '))
    row(name, shown(publishedFor(example(name), RESOURCES)?.cost), ...runCells(measure(example(name))))
  const [first, second] = [measure(example('ded30')), measure(example('ded30'))]
  console.log(
    `\nTwo default runs of ded30 give ${isDeepStrictEqual(first.outputs, second.outputs) ? 'the same schedule' : 'DIFFERENT schedules'}.`,
  )
}

export function generated(): void {
  const day = { units: 500, periods: 24 }
  const families: [string, Recipe][] = [
    ['500 distinct', day],
    ['500 convex', { ...day, ripple: 0 }],
    ['500, weak ripple, steep', { ...day, ripple: 0.02, steepness: 10 }],
    ['500, tight uneven ramps', { ...day, ramps: 0.3, downRatio: 1.37 }],
    ['500, loose ramps', { ...day, ramps: 4 }],
    ['40 distinct', { ...day, units: 40 }],
    ['15 distinct', { ...day, units: 15 }],
    ['6 distinct', { ...day, units: 6 }],
  ]
  const row = table('Generated fleets over 24 hours', ['Units', ...RUN_HEADINGS])
  for (const [name, recipe] of families) row(name, ...runCells(measure(generatedCase(recipe))))
}

export function timeLimits(): void {
  const study = generatedCase({ units: 1000, periods: 24 })
  const B = study.units.map((_, i) => study.units.map((__, j) => (i === j ? 2e-5 : 2e-7 / Math.abs(i - j))))
  const row = table('Large cases against the clock', ['Case', ...RUN_HEADINGS])
  row('1,000 units with losses', ...runCells(measure({ ...study, losses: { B } })))
  const huge = generatedCase({ units: 5000, periods: 96, periodMinutes: 15 })
  row('5,000 units × 96 periods, in 3 s', ...runCells(measure(huge, '--time-limit', 3)))
}

export function growth(): void {
  const row = table('Growth, with `--gap 0.05 --time-limit 60`', ['Units × periods', ...RUN_HEADINGS])
  for (const [units, periods, periodMinutes] of [
    [500, 24, 60],
    [1500, 24, 60],
    [5000, 24, 60],
    [500, 96, 15],
    [100, 168, 60],
    [100, 672, 15],
  ]) {
    row(
      `${units} × ${periods}`,
      ...runCells(measure(generatedCase({ units, periods, periodMinutes }), '--gap', 0.05, '--time-limit', 60)),
    )
  }
}

export function longer(): void {
  const row = table('Small fleets, with `--time-limit 60`', ['Case', ...RUN_HEADINGS])
  for (const name of ['ded10', 'ded5']) row(name, ...runCells(measure(example(name), '--time-limit', 60)))
}

/** The peer is the papers' formulation on HiGHS. */
export function peer(): void {
  againstMilp(
    DAYS.map((name) => [name, example(name)]),
    PEER_SECONDS,
  )
}
