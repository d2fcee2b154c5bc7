import type { Settings } from '../../../../shared/model/settings.ts'
import type { RunRecord } from '../record.ts'

/** A gain slower than this share of the cost for each nominal second is not worth waiting for. */
const WORTHWHILE_RATE = 4e-5
/** Nominal seconds without a better schedule, for each cell cubed: a small case has few schedules to look through. */
const WAIT_PER_CELL_CUBED = 4e-7
const LEAST_WAIT = 0.05
/** Whoever asks for more time than this wants smaller gains. */
const USUAL_TIME_LIMIT = 10

/** How much longer than usual a run goes on after small gains. */
export function keennessOf({ timeLimit }: Settings): number {
  return Math.max(1, timeLimit / USUAL_TIME_LIMIT) ** 2
}

/** Says when a run has nothing left to gain that is worth its time. It counts work, not the clock, so runs still repeat. */
export class Patience {
  private readonly wait: number
  private readonly rate: number
  private readonly settledGap: number
  private readonly history: { work: number; gap: number }[] = []
  private lastGain = { work: 0, cost: Infinity }

  /** With a gap below the share `settledGap` of the cost, there is no wait for a better schedule. */
  constructor(cellCount: number, settings: Settings, settledGap = 0) {
    const keenness = keennessOf(settings)
    this.wait = keenness * (LEAST_WAIT + WAIT_PER_CELL_CUBED * cellCount ** 3)
    this.rate = WORTHWHILE_RATE / keenness
    this.settledGap = settledGap / keenness
  }

  /** True once the schedule has stood for long enough, and the gap has closed too slowly over the last half of the work. */
  isSpent(work: number, { cost, bound }: RunRecord): boolean {
    if (cost < this.lastGain.cost - 1e-7 * Math.abs(cost)) this.lastGain = { work, cost }
    const earlier = this.history.findLast((point) => point.work <= work / 2)
    this.history.push({ work, gap: cost - bound })
    const hasWaited = work - this.lastGain.work >= this.wait || cost - bound < this.settledGap * Math.abs(cost)
    if (!earlier || !Number.isFinite(cost) || !hasWaited) return false
    return !(earlier.gap - (cost - bound) > this.rate * Math.abs(cost) * (work - earlier.work))
  }
}
