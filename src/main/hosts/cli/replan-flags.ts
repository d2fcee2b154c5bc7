import type { Command } from 'commander'
import type { Case } from '../../../shared/model/case.ts'
import { replanSchema, type Replan } from '../../../shared/model/replan-request.ts'
import { InputError } from '../../../shared/problems.ts'
import { numberFlag, parseFlags, readSchedule, repeatedFlag, type InputFlags } from './input.ts'

export interface ReplanFlags {
  previous?: string
  fromPeriod?: number
  actual?: Replan['actual']
  actualLevel?: { unit: string; levelMwh: number }[]
  pin?: { unit: string; period: number; mw?: number }[]
  force?: Replan['statuses']
}

const FIGURE = String.raw`-?\d*\.?\d+`

export function withReplanFlags(command: Command): Command {
  const actual = repeatedFlag(
    new RegExp(`^(.+)=(?:(${FIGURE})(:on)?|off)$`, 's'),
    'UNIT=MW, UNIT=off, or UNIT=0:on for one that runs at 0 MW',
    ([unit, mw, on]) =>
      mw === undefined ? { unit, mw: 0, running: false } : { unit, mw: Number(mw), ...(on && { running: true }) },
  )
  const level = repeatedFlag(new RegExp(`^(.+)=(${FIGURE})$`, 's'), 'UNIT=MWH', ([unit, mwh]) => ({
    unit,
    levelMwh: Number(mwh),
  }))
  const pin = repeatedFlag(
    new RegExp(String.raw`^(.+):(\d+)(?:=(${FIGURE}))?$`, 's'),
    'UNIT:PERIOD or UNIT:PERIOD=MW',
    ([unit, period, mw]) => ({ unit, period: Number(period), mw: mw === undefined ? undefined : Number(mw) }),
  )
  const force = repeatedFlag(
    /^(.+):([1-9]\d*)(?:-([1-9]\d*))?=(on|off)$/s,
    'UNIT:PERIOD=on or UNIT:FROM-TO=off, with periods from 1',
    ([unit, from, to = from, status]) => ({ unit, from: Number(from), to: Number(to), running: status === 'on' }),
  )
  return command
    .optionsGroup('Re-planning:')
    .option('--previous <file>', 'the schedule to start from')
    .option('--from-period <n>', 'keep the periods before this one', numberFlag)
    .option('--actual <unit=mw|off>', "a unit's output just before that period; may be repeated", actual)
    .option('--actual-level <unit=mwh>', 'what a store holds just before that period; may be repeated', level)
    .option('--pin <unit:period[=mw]>', 'hold a cell, by default where it is; may be repeated', pin)
    .option('--force <unit:from[-to]=on|off>', 'make a unit run, or stop; may be repeated', force)
}

export async function replanFrom(study: Case, flags: ReplanFlags & InputFlags): Promise<Replan | undefined> {
  const { force = [], actual = [], actualLevel = [], pin = [], fromPeriod = 1 } = flags
  if (flags.previous === undefined) {
    if (flags.fromPeriod !== undefined || flags.actual || flags.actualLevel || flags.pin)
      throw new InputError('Re-planning needs the schedule to start from: give --previous FILE.')
    const nothing = study.demand.map(() => study.units.map(() => 0))
    return flags.force && parseFlags(replanSchema, { previous: nothing, statuses: force })
  }
  const { outputs, running } = await readSchedule(flags.previous, study, flags)
  const indexOf = (unit: string): number => study.units.findIndex(({ name }) => name === unit)
  const scheduled = (unit: string, period: number): number => outputs[period - 1]?.[indexOf(unit)] ?? 0
  // At 0 MW, an output does not show whether the unit runs, so a cell that stays where it is keeps its status too.
  const kept = pin.flatMap(({ unit, period, mw }) => {
    const status = study.units[indexOf(unit)]?.commitment && running?.[period - 1]?.[indexOf(unit)]
    const isOpen = mw === undefined && status !== undefined && scheduled(unit, period) === 0
    return isOpen ? [{ unit, from: period, to: period, running: status }] : []
  })
  const levels = actualLevel.map(({ unit, levelMwh }) => ({
    mw: scheduled(unit, fromPeriod - 1),
    ...actual.findLast((each) => each.unit === unit),
    unit,
    levelMwh,
  }))
  return parseFlags(replanSchema, {
    fromPeriod,
    previous: outputs,
    running,
    actual: [...actual.filter(({ unit }) => !levels.some((each) => each.unit === unit)), ...levels],
    pins: pin.map(({ unit, period, mw }) => ({ unit, period, mw: mw ?? scheduled(unit, period) })),
    statuses: [...force, ...kept],
  })
}
