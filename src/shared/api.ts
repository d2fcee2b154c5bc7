import { z } from 'zod'
import type { Comparison } from './analysis/comparison.ts'
import { sweepSchema, type Sweep } from './analysis/sweep.ts'
import type { Command } from './commands.ts'
import { NETWORK_REQUESTS, type NetworkResponses } from './load-flow/api.ts'
import { dateSchema, DAY_REQUESTS, totalsRequest, type DayResponses } from './days/api.ts'
import { MOST_DAYS_AHEAD } from './days/look-ahead.ts'
import type { Losses, Outputs } from './model/case.ts'
import { conditionsSchema } from './model/conditions.ts'
import { replanSchema } from './model/replan-request.ts'
import type { Progress } from './model/result.ts'
import { ENGINE_NAMES, settingsSchema, type EngineName } from './model/settings.ts'
import type { Solution } from './model/solution.ts'
import type { Problem } from './problems.ts'
import type {
  Backup,
  Delivery,
  DocumentKind,
  DocumentSummary,
  Draft,
  ImportPreview,
  Run,
  RunSummary,
  StoredDocument,
} from './records.ts'
import { dayConditionsSchema, type StoredConditions } from './stored-conditions.ts'
import { importOptionsSchema } from './tables/import-options.ts'

const nothing = z.strictObject({})
const id = z.string().max(100)
const runId = z.number().int()
const kind = z.enum(['fleet', 'profile'])
const draft = z.record(z.string(), z.unknown())
const text = z.string().max(10_000)
const exportStyle = z.strictObject({
  format: z.enum(['csv', 'json', 'xlsx']),
  separator: z.enum([',', ';', '\t']).optional(),
  decimal: z.enum(['point', 'comma']).optional(),
})
const importTarget = z.discriminatedUnion('kind', [
  // With `asDraft`, what is read is handed back and not stored.
  z.strictObject({ kind, asDraft: z.boolean().optional() }),
  z.strictObject({ kind: z.literal('losses'), units: z.array(z.strictObject({ name: z.string(), pmax: z.number() })) }),
  z.strictObject({ kind: z.literal('schedule'), runId }),
  // A file that gives no dates starts at `date`.
  z.strictObject({ kind: z.literal('days'), fleetId: id, date: dateSchema }),
  z.strictObject({ kind: z.literal('readings'), fleetId: id, date: dateSchema }),
  z.strictObject({ kind: z.literal('network'), part: z.enum(['buses', 'branches']) }),
])
const importRequest = z.strictObject({ id, target: importTarget, options: importOptionsSchema })

/** The one contract between the renderer and the main process: what each call takes. No call names a path. */
export const REQUESTS = {
  'app.start': nothing,
  'app.setPreference': z.strictObject({
    key: z.string().max(300),
    value: z.json(),
    /** If given, the call is refused unless this is still what is stored; `null` stands for nothing. */
    replaces: z.json().optional(),
  }),
  'documents.list': nothing,
  'documents.get': z.strictObject({ kind, id }),
  'documents.create': z.strictObject({ kind, body: draft }),
  'documents.save': z.strictObject({ kind, id, revision: id, body: draft }),
  'documents.setDeleted': z.strictObject({ kind, id, deleted: z.boolean() }),
  'conditions.list': nothing,
  'conditions.save': z.strictObject({
    fleetId: id,
    profileId: id,
    /** `null` where the day has none stored. */
    revision: id.nullable(),
    value: dayConditionsSchema,
  }),
  'imports.open': z.strictObject({ fileName: z.string().max(500), base64: z.string() }),
  'imports.preview': importRequest,
  'imports.commit': importRequest,
  'runs.start': z.strictObject({
    fleetId: id,
    profileId: id,
    conditions: conditionsSchema,
    settings: settingsSchema,
    /** For a dated day: how many of the following days to solve with it. */
    daysAhead: z.number().int().min(0).max(MOST_DAYS_AHEAD).default(0),
  }),
  'runs.repeat': z.strictObject({
    id: runId,
    /** Lets the demand and the reserve fall short, at these prices. */
    shortfallPrices: z.strictObject({ unserved: z.number().positive(), reserve: z.number().positive() }).optional(),
  }),
  'runs.replan': z.strictObject({
    id: runId,
    replan: replanSchema,
    /** Laid over the run's own inputs; or with `fromCurrent`, over its fleet and demand as they are now. */
    conditions: conditionsSchema,
    fromCurrent: z.boolean().default(false),
    releasesReserve: z.boolean().default(false),
    /** For a dated day: units that go on its fleet's calendar as out from `replan.fromPeriod`, until that is ended. */
    tripped: z.array(z.string()).default([]),
    settings: settingsSchema,
  }),
  'runs.saveEdited': z.strictObject({
    id: runId,
    outputs: z.array(z.array(z.number())),
    running: replanSchema.shape.running,
  }),
  'runs.stop': z.strictObject({ id: runId }),
  'runs.get': z.strictObject({ id: runId }),
  'runs.list': z.strictObject({ search: text, limit: z.number().int().min(1).max(100_000) }),
  'runs.describe': z.strictObject({ id: runId, name: text, notes: text }),
  'runs.setDeleted': z.strictObject({ id: runId, deleted: z.boolean() }),
  'exports.run': z.strictObject({ id: runId, style: exportStyle }),
  'exports.case': z.strictObject({ id: runId, style: exportStyle }),
  'exports.document': z.strictObject({ kind, id, style: exportStyle }),
  'exports.template': z.strictObject({ kind, style: exportStyle }),
  'exports.table': z.strictObject({
    name: text,
    rows: z.array(z.array(z.union([z.string(), z.number()]))),
    style: exportStyle,
  }),
  'exports.image': z.strictObject({ name: text, base64: z.string() }),
  'exports.totals': totalsRequest,
  'exports.pdf': z.strictObject({ name: text }),
  'analysis.sweep': z.strictObject({ fleetId: id, sweep: sweepSchema }),
  'analysis.compare': z.strictObject({
    fleetId: id,
    profileId: id,
    conditions: conditionsSchema.default([]),
    engines: z.array(z.enum(ENGINE_NAMES)).max(20),
    settings: settingsSchema,
  }),
  'analysis.stop': nothing,
  ...NETWORK_REQUESTS,
  ...DAY_REQUESTS,
  'backups.list': nothing,
  'backups.create': nothing,
  'backups.restore': z.strictObject({ name: z.string().max(200) }),
}

export type CallName = keyof typeof REQUESTS
export type Request<Name extends CallName> = z.input<(typeof REQUESTS)[Name]>
export type ParsedRequest<Name extends CallName> = z.output<(typeof REQUESTS)[Name]>
export type ImportTarget = z.output<typeof importTarget>
export type ExportStyle = z.output<typeof exportStyle>

export interface Imported {
  fleet?: DocumentSummary
  profile?: DocumentSummary
  draft?: Draft
  losses?: Losses
  /** The parts of a network that were read. */
  network?: Draft
  /** The day to show after an import of days or of meter readings. */
  dayId?: string
  outputs?: Outputs
  running?: boolean[][]
}

/** What each call gives. */
export interface Responses
  extends Record<Exclude<CallName, keyof (NetworkResponses & DayResponses)>, unknown>, NetworkResponses, DayResponses {
  'app.start': { preferences: Record<string, unknown>; damagedFile: string | null; warnings: string[] }
  'app.setPreference': null
  'documents.list': Record<DocumentKind, DocumentSummary[]>
  'documents.get': StoredDocument
  'documents.create': DocumentSummary
  'documents.save': DocumentSummary
  'documents.setDeleted': null
  'conditions.list': StoredConditions[]
  'conditions.save': { revision: string }
  'imports.open': { id: string }
  'imports.preview': ImportPreview
  'imports.commit': Imported
  'runs.start': { id: number }
  'runs.repeat': { id: number }
  'runs.replan': { id: number }
  'runs.saveEdited': { id: number }
  'runs.stop': null
  'runs.get': Run
  'runs.list': { runs: RunSummary[]; total: number }
  'runs.describe': null
  'runs.setDeleted': null
  'exports.run': Delivery
  'exports.case': Delivery
  'exports.document': Delivery
  'exports.template': Delivery
  'exports.table': Delivery
  'exports.image': Delivery
  'exports.totals': Delivery
  'exports.pdf': Delivery
  'analysis.sweep': Sweep
  'analysis.compare': Comparison
  'analysis.stop': null
  'backups.list': { folder: string; backups: Backup[] }
  'backups.create': Backup
  'backups.restore': null
}

export type AppEvent =
  | { type: 'run.progress'; id: number; progress: Progress }
  /** The best schedule so far, which has passed the checker. */
  | { type: 'run.schedule'; id: number; solution: Solution }
  | { type: 'run.ended'; id: number; error?: string }
  | { type: 'comparison.progress'; engine: EngineName; progress: Progress }
  | { type: 'documents.changed' }
  | { type: 'days.changed' }
  | { type: 'store.restored' }
  | { type: 'command'; command: Command }

/** `input`: the user can mend it. `conflict`: someone else saved first. `fault`: ours. */
export interface Failure {
  kind: 'input' | 'conflict' | 'fault'
  message: string
  problems: Problem[]
}

export type Reply<Value = unknown> = { ok: true; value: Value } | { ok: false; failure: Failure }

/** What a host gives the renderer. */
export interface Bridge {
  host: 'electron' | 'browser'
  call(name: CallName, request: unknown): Promise<Reply>
  onEvent(listener: (event: AppEvent) => void): void
}
