import type { Case } from '../../shared/model/case.ts'
import type { Conflict, Details, PriceKind } from '../../shared/model/result.ts'
import type { Scale } from '../../shared/model/scale.ts'
import type { Settings } from '../../shared/model/settings.ts'

/** MW at index `period * unitCount + unit`. */
export type Schedule = Float64Array

/** A cell held at one output. Unlike a fixed output in `limits`, the unit still gives its reserve. */
export interface Pin {
  unit: number
  period: number
  mw: number
}

/** 1 where a unit runs and 0 where it does not, indexed as a `Schedule`. Only units with `commitment` are read. */
export type Statuses = Uint8Array

/** A unit with `commitment` held running or stopped in one period. */
export interface ForcedStatus {
  unit: number
  period: number
  running: boolean
}

export interface Task {
  study: Case
  settings: Settings
  pins: Pin[]
  statuses: ForcedStatus[]
  /** The number that the user knows the case's first period by: above 1 when the rest of a day is re-planned. */
  firstPeriod: number
  /** A schedule to start from. It need not be valid. */
  start?: Schedule
  /** The statuses of `start`. */
  startRunning?: Statuses
}

/** A task as engines see it: its MW and money multiplied by `scale`. */
export interface ScaledTask extends Task {
  scale: Scale
}

/** Everything an engine has found so far. Any of these may be its last word. */
export interface Findings {
  phase: string
  schedule?: Schedule
  /** The statuses of `schedule`. Without them, a unit that may stop is stopped where it gives 0 MW. */
  running?: Statuses
  cost?: number
  /** With a market: the costs, purchases and sales of `schedule`, each taken positive. See `gapPercent`. */
  turnover?: number
  lowerBound?: number
  /** Money per MWh. */
  prices?: (number | null)[]
  priceKind?: PriceKind
  /** Money per MWh, `[period][bus]`. */
  busPrices?: number[][]
  /** What the cost falls by if a budget's limit is one unit higher: positive at its `max`, negative at its `min`. */
  budgetPrices?: number[]
  /** Given only with proof that no schedule exists. */
  conflicts?: Conflict[]
  closest?: Schedule
  closestRunning?: Statuses
  /** Why there is no schedule, where that is the method's failing and not the case's. */
  message?: string
  /** The `valve-points` method may give more than the demand. No other may. */
  mayOversupply?: boolean
  details?: Details
}

/** A share of the local search, for one thread. */
export interface SearchOrder {
  /** A valid schedule to improve. */
  schedule: Schedule
  /** The periods that may change. */
  first: number
  length: number
  /** Nominal seconds. */
  work: number
  /** The height of the cost barriers to climb, in money. */
  barrier: number
}

/** A valid schedule with its statuses and prices. */
export interface Candidate extends Pick<Findings, 'turnover' | 'prices' | 'priceKind' | 'busPrices' | 'budgetPrices'> {
  schedule: Schedule
  running: Statuses
  cost: number
  /** The money that a gap is a share of. */
  size: number
}

/** A share of the search for better statuses, for one thread. */
export interface CommitmentOrder {
  best: Candidate | undefined
  /** Nominal seconds: for this round, and for all rounds so far. A thread that ran over in one does less in the next. */
  work: number
  total: number
}

/** Another thread, which carries out orders. */
export interface RemoteWorker {
  anneal(order: SearchOrder): Promise<Schedule>
  commit(order: CommitmentOrder): Promise<Candidate | undefined>
}

export interface EngineContext {
  report(findings: Findings): void
  /** True once the user has stopped the run or its time is up. */
  shouldStop(): boolean
  /** Starts `settings.threads - 1` workers. */
  startWorkers(): RemoteWorker[]
}

export type Engine = (task: ScaledTask, context: EngineContext) => Promise<Findings>
