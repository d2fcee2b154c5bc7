import { z } from 'zod'
import type { DayInput, MeterDay } from '../../shared/days/inputs.ts'
import { listed } from '../../shared/format.ts'
import type { Case, Fleet, Losses, Outputs, Profile, Unit } from '../../shared/model/case.ts'
import { composeCase, splitCase } from '../../shared/model/compose.ts'
import { withConditions } from '../../shared/model/conditions.ts'
import { replanSchema } from '../../shared/model/replan-request.ts'
import { validateCase, validateFleet, validateProfile, type Validated } from '../../shared/model/validate.ts'
import { InputError } from '../../shared/problems.ts'
import type { ImportOptions } from '../../shared/tables/import-options.ts'
import { isBlankRow, type Table } from '../../shared/tables/table.ts'
import type { History } from '../../shared/check/check.ts'
import { readDays, type Span } from './days/read-days.ts'
import { readMeters, type MeteredUnit } from './days/read-meters.ts'
import { arrangeDemand, namesPeriods } from './demand/layout.ts'
import { readDemandTable } from './demand/read-demand.ts'
import { arrangeFleet, looksLikeFleet, namesMaximum } from './fleet/header.ts'
import { readFleetTable } from './fleet/read-fleet.ts'
import { readLossTable } from './fleet/read-losses.ts'
import { readMatpower } from './matpower.ts'
import { networkSheets, withNetworkSheets } from './network/import-network.ts'
import { readScheduleTable } from './schedule/read-schedule.ts'
import type { Source } from './read/source.ts'
import { question, TableReader } from './read/table-reader.ts'
import { readSettings } from './settings-table.ts'
import { lettingUnitsStop } from './stopping.ts'

export const SHEETS = { fleet: 'Fleet', demand: 'Demand', schedule: 'Schedule' }

type Role = keyof typeof SHEETS | 'losses' | 'readings'

const SHEET_NAMES: Record<Role, RegExp> = {
  fleet: /fleet|unit|gen/i,
  demand: /demand|load/i,
  schedule: /schedule|dispatch/i,
  losses: /loss|^b/i,
  readings: /meter|reading|actual/i,
}

/** Told of each table as its reading starts, so that a preview can show it even if the reading fails. */
export type OnTable = (reader: TableReader) => void

const ARRANGE: Partial<Record<Role, (table: Table) => Table>> = {
  fleet: arrangeFleet,
  demand: arrangeDemand,
  readings: arrangeDemand,
}

function readerFor(source: Source, role: Role, options: ImportOptions, onTable?: OnTable): TableReader {
  if (source.format !== 'tables') throw new InputError('This must be a table: a CSV, text or XLSX file.')
  const ofNetwork = networkSheets(source, options)
  const filled = source.tables.filter((table) => !table.rows.every(isBlankRow) && !ofNetwork.includes(table))
  if (filled.length === 0) throw new InputError('The workbook holds no values.')
  const names = filled.map(({ sheet = '' }) => sheet)
  const asked = question('sheet', names)
  const sieves: ((table: Table) => boolean)[] =
    options.sheet !== undefined && filled[0].sheet !== undefined
      ? [({ sheet }) => sheet?.toLowerCase() === options.sheet?.toLowerCase()]
      : [
          ({ sheet }) => role !== 'losses' && role !== 'readings' && sheet === SHEETS[role],
          (table) => role === 'fleet' && looksLikeFleet(table) && namesMaximum(table),
          (table) => role === 'fleet' && looksLikeFleet(table),
          (table) => SHEET_NAMES[role].test(table.sheet ?? '') && (role === 'fleet' || !looksLikeFleet(table)),
          (table) =>
            role !== 'fleet' &&
            !looksLikeFleet(table) &&
            table.rows.some((row) => row.some((cell) => typeof cell === 'number')),
          () => true,
        ]
  const candidates = sieves.map((sieve) => filled.filter(sieve)).find((tables) => tables.length > 0) ?? []
  if (candidates.length !== 1) {
    const cause =
      options.sheet === undefined
        ? `Any of several sheets may hold the ${role}`
        : `There is no sheet "${options.sheet}"`
    throw new InputError([{ message: `${cause}. Choose from ${listed(names, 20)}.`, question: asked }])
  }
  const reader = new TableReader(ARRANGE[role]?.(candidates[0]) ?? candidates[0], options)
  reader.notes.push(...source.notes)
  if (filled.length > 1) reader.choices.push(asked)
  onTable?.(reader)
  return reader
}

function has(data: unknown, key: string): boolean {
  return typeof data === 'object' && data !== null && key in data
}

function withNotes<T>({ value, warnings }: Validated<T>, source: Source): Validated<T> {
  return { value, warnings: [...source.notes, ...warnings] }
}

/** A case's fleet has a flag of its own for its sheet. */
function importFleetSheet(source: Source, options: ImportOptions): Validated<Fleet> {
  try {
    return importFleet(source, options)
  } catch (error) {
    if (!(error instanceof InputError) || error.problems[0].question?.option !== 'sheet') throw error
    throw new InputError(`${error.problems[0].message} Name it with --fleet-sheet.`)
  }
}

function caseIn(source: Source, options: ImportOptions, fleetSheet?: string): Validated<Case> {
  if (source.format === 'json') return withNotes(validateCase(source.data), source)
  if (source.format === 'matpower') {
    const { data, notes } = readMatpower(source.text, options.network)
    return withNotes(validateCase(data), { ...source, notes })
  }
  if (source.tables.length < 2) {
    throw new InputError(
      'One table cannot be a whole case. Give the fleet and the demand apart (--fleet FILE --demand FILE), or as two sheets of a workbook.',
    )
  }
  const fleet = importFleetSheet(source, { ...options, sheet: fleetSheet })
  const day = importDay(source, fleet.value, options)
  const study = composeCase(withConditions(fleet.value, day.value.conditions), day.value.profile)
  const settings = source.tables.filter(({ sheet }) => sheet === SHEETS.fleet).map(readSettings)[0]
  const { value } = validateCase({ ...study, ...(settings && { name: fleet.value.name, source: fleet.value.source }) })
  return { value, warnings: [...fleet.warnings, ...day.warnings] }
}

/** In a workbook, the options' sheet is the demand's. */
export function importCase(source: Source, options: ImportOptions, fleetSheet?: string): Validated<Case> {
  const read = caseIn(source, options, fleetSheet)
  return options.commitment && source.format !== 'tables' ? lettingUnitsStop(read, source) : read
}

function fleetIn(source: Source, options: ImportOptions, onTable?: OnTable): Validated<Fleet> {
  if (source.format === 'json' && !has(source.data, 'demand'))
    return withNotes(validateFleet(withoutVersion(source.data)), source)
  if (source.format !== 'tables') {
    const { value, warnings } = caseIn(source, options)
    return { value: splitCase(value).fleet, warnings }
  }
  const reader = readerFor(source, 'fleet', options, onTable)
  const ofNetwork = networkSheets(source, options)
  const others = source.tables.filter(
    (table) => table.sheet !== reader.table.sheet && !table.rows.every(isBlankRow) && !ofNetwork.includes(table),
  )
  const value = readFleetTable(reader, others)
  const unread = others.flatMap(({ sheet = '' }) =>
    reader.usedSheets.has(sheet) || SHEET_NAMES.fleet.test(sheet) || SHEET_NAMES.demand.test(sheet) ? [] : `"${sheet}"`,
  )
  if (unread.length > 0 && !readSettings(reader.table))
    reader.note(`Sheets not read for the fleet: ${listed(unread, 20)}.`)
  return withNetworkSheets({ value, warnings: reader.notes }, source, options)
}

export function importFleet(source: Source, options: ImportOptions, onTable?: OnTable): Validated<Fleet> {
  const read = fleetIn(source, options, onTable)
  return options.commitment ? lettingUnitsStop(read, source) : read
}

function demandReader(source: Source, options: ImportOptions, onTable?: OnTable): TableReader {
  const reader = readerFor(source, 'demand', options, onTable)
  if (looksLikeFleet(reader.table) && !namesPeriods(reader.table) && options.column === undefined)
    reader.refuse('This table holds generators, not demand. Import it as a fleet.')
  return reader
}

export function importProfile(source: Source, options: ImportOptions, onTable?: OnTable): Validated<Profile> {
  if (source.format === 'json' && !has(source.data, 'units'))
    return withNotes(validateProfile(withoutVersion(source.data)), source)
  if (source.format !== 'tables') {
    const { value, warnings } = caseIn(source, options)
    return { value: splitCase(value).profile, warnings }
  }
  const reader = demandReader(source, options, onTable)
  return { value: readDemandTable(reader), warnings: reader.notes }
}

function daysIn(
  source: Source,
  fleet: Fleet,
  options: ImportOptions,
  span: Span,
  onTable?: OnTable,
): Validated<DayInput[]> {
  if (source.format !== 'tables') {
    const { value, warnings } = importProfile(source, options)
    return { value: [{ date: null, profile: value, conditions: [] }], warnings }
  }
  const reader = demandReader(source, options, onTable)
  return { value: readDays(reader, fleet, span), warnings: reader.notes }
}

/** A demand, with the forecasts and prices that its table gives for this fleet. */
export function importDay(source: Source, fleet: Fleet, options: ImportOptions): Validated<DayInput> {
  const { value, warnings } = daysIn(source, fleet, options, 'one')
  return { value: value[0], warnings }
}

/** The same for every day of a file, in order. */
export function importDays(
  source: Source,
  fleet: Fleet,
  options: ImportOptions,
  onTable?: OnTable,
): Validated<DayInput[]> {
  return daysIn(source, fleet, options, 'each', onTable)
}

export function importReadings(
  source: Source,
  units: MeteredUnit[],
  options: ImportOptions,
  onTable?: OnTable,
): Validated<MeterDay[]> {
  const reader = readerFor(source, 'readings', options, onTable)
  return { value: readMeters(reader, units), warnings: reader.notes }
}

export function importLosses(
  source: Source,
  units: Pick<Unit, 'name' | 'pmax'>[],
  options: ImportOptions,
  onTable?: OnTable,
): Validated<Losses> {
  const reader = readerFor(source, 'losses', options, onTable)
  return { value: readLossTable(reader, units), warnings: reader.notes }
}

const rowsSchema = z.array(z.array(z.number()))
const scheduleSchema = z.union([
  rowsSchema.transform((outputs) => ({ outputs, running: undefined, units: undefined, replan: undefined })),
  z.looseObject({
    outputs: rowsSchema,
    running: replanSchema.shape.running,
    units: z.array(z.string()).optional().catch(undefined),
    replan: replanSchema.omit({ previous: true }).optional(),
  }),
])

export function importSchedule(
  source: Source,
  study: Case,
  options: ImportOptions,
  onTable?: OnTable,
): Validated<{ outputs: Outputs; running?: boolean[][]; history?: History }> {
  if (source.format !== 'json') {
    const reader = readerFor(source, 'schedule', options, onTable)
    return { value: readScheduleTable(reader, study), warnings: reader.notes }
  }
  const parsed = scheduleSchema.safeParse(source.data)
  if (!parsed.success)
    throw new InputError([
      has(source.data, 'running') &&
      !z.looseObject({ running: replanSchema.shape.running }).safeParse(source.data).success
        ? { place: 'running', message: 'must be a list of periods, each a list with true or false for every unit.' }
        : { place: 'outputs', message: 'must be a list of periods, each a list with the MW of every unit.' },
    ])
  const { outputs, running, units, replan } = parsed.data
  const order = study.units.map(({ name }) => units?.indexOf(name) ?? -1)
  const byName = units?.length === order.length && !order.includes(-1)
  const ordered = <T>(rows: T[][]): T[][] => (byName ? rows.map((row) => order.map((unit) => row[unit])) : rows)
  return {
    value: { outputs: ordered(outputs), ...(running && { running: ordered(running) }), history: replan },
    warnings: source.notes,
  }
}

/** Half a case carries the format's version too. */
function withoutVersion(data: unknown): unknown {
  const { success, data: object } = z.looseObject({ version: z.literal(1) }).safeParse(data)
  return success ? Object.fromEntries(Object.entries(object).filter(([key]) => key !== 'version')) : data
}

/** Whether a file is plainly both a fleet and its demand, so that importing either should bring the other. */
export function holdsWholeCase(source: Source): boolean {
  if (source.format === 'json') return has(source.data, 'units') && has(source.data, 'demand')
  if (source.format === 'matpower') return true
  return [SHEETS.fleet, SHEETS.demand].every((name) =>
    source.tables.some((table) => table.sheet === name && readSettings(table)),
  )
}
