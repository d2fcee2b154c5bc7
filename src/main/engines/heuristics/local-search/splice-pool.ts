import { ENGINE_TOLERANCE_MW } from '../../numerics/tolerances.ts'
import type { WorkingSchedule } from './working-schedule.ts'

interface Dispatch {
  outputs: Float64Array
  cost: number
  costSoFar: number
  cameFrom?: Dispatch
}

/**
 * The dispatches seen for some units in each of some periods, while everything else stood still. Each keeps its
 * period's rules, so any path through them that keeps the ramps is a valid schedule, and the cheapest such path
 * joins the best parts of many schedules.
 */
export class SplicePool {
  private comparisons = 0
  private readonly working: WorkingSchedule
  private readonly units: number[]
  private readonly first: number
  private readonly seen: Map<number, Dispatch>[]
  private best: Dispatch[]

  constructor(working: WorkingSchedule, units: number[], first: number, length: number) {
    this.working = working
    this.units = units
    this.first = first
    this.seen = Array.from({ length }, () => new Map())
    this.best = this.seen.map((_, slot) => this.remember(first + slot))
  }

  /** Notes a period's outputs, which must keep its rules: by default the working schedule's. */
  remember(period: number, outputs?: Float64Array): Dispatch {
    const { units } = this
    const { problem } = this.working
    const schedule = outputs ?? this.working.schedule
    const offset = outputs ? 0 : period * problem.unitCount
    let signature = 0
    for (const unit of units)
      signature = (Math.imul(signature, 0x01000193) + Math.round(schedule[offset + unit] * 1e5)) | 0
    const seen = this.seen[period - this.first]
    let dispatch = seen.get(signature)
    if (!dispatch) {
      dispatch = { outputs: new Float64Array(units.length), cost: 0, costSoFar: 0 }
      for (let member = 0; member < units.length; member++) {
        dispatch.outputs[member] = schedule[offset + units[member]]
        dispatch.cost += problem.resources[units[member]].cost(period, dispatch.outputs[member])
      }
      seen.set(signature, dispatch)
    }
    return dispatch
  }

  /** Puts the cheapest path on the working schedule. It is never dearer than the last. Returns a measure of the work. */
  splice(mostPerPeriod: number): number {
    this.comparisons = 0
    const { first, seen } = this
    let reached: Dispatch[] = [this.neighbour(first - 1)]
    for (let slot = 0; slot <= seen.length; slot++) {
      const dispatches = slot < seen.length ? this.cheapestSeen(slot, mostPerPeriod) : [this.neighbour(first + slot)]
      const kept = slot < seen.length ? this.best[slot] : dispatches[0]
      const keptBefore = slot > 0 ? this.best[slot - 1] : reached[0]
      const sources = reached
      reached = dispatches.filter((dispatch) => {
        // The last path stands even if rounding has left one of its ramps a hair too long.
        const cameFrom = sources.find(
          (source) => (dispatch === kept && source === keptBefore) || this.canRamp(first + slot, source, dispatch),
        )
        dispatch.cameFrom = cameFrom
        dispatch.costSoFar = dispatch.cost + (cameFrom?.costSoFar ?? Infinity)
        return cameFrom !== undefined
      })
      reached.sort((a, b) => a.costSoFar - b.costSoFar)
      this.comparisons += 20 * dispatches.length
    }
    for (let slot = seen.length - 1, dispatch = reached[0].cameFrom; slot >= 0 && dispatch; slot--) {
      this.best[slot] = dispatch
      dispatch = dispatch.cameFrom
    }
    this.best.forEach(({ outputs }, slot) => {
      this.units.forEach((unit, member) => this.working.set(first + slot, unit, outputs[member]))
    })
    return this.comparisons
  }

  private cheapestSeen(slot: number, most: number): Dispatch[] {
    const seen = this.seen[slot]
    if (seen.size > most) {
      const dearest = [...seen].sort((a, b) => a[1].cost - b[1].cost).slice(most)
      for (const [signature, dispatch] of dearest) if (dispatch !== this.best[slot]) seen.delete(signature)
    }
    return [...seen.values()]
  }

  /** The fixed period beside the pool's; with no outputs if the day ends there. */
  private neighbour(period: number): Dispatch {
    const { schedule, problem } = this.working
    const units = period < 0 || period >= problem.periods ? [] : this.units
    return {
      outputs: Float64Array.from(units, (unit) => schedule[period * problem.unitCount + unit]),
      cost: 0,
      costSoFar: 0,
    }
  }

  private canRamp(period: number, { outputs: before }: Dispatch, { outputs: after }: Dispatch): boolean {
    const { resources } = this.working.problem
    this.comparisons++
    for (let member = 0; member < before.length && member < after.length; member++) {
      const { rise, fall } = resources[this.units[member]]
      const move = after[member] - before[member]
      if (move > rise[period] + ENGINE_TOLERANCE_MW / 100 || -move > fall[period] + ENGINE_TOLERANCE_MW / 100)
        return false
    }
    return true
  }
}
