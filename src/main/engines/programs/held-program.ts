import type { Highs } from 'highs'
import { clamp, largest, range, smallest, sum } from '../../../shared/numbers.ts'
import type { Schedule } from '../contract.ts'
import type { Effort } from '../numerics/effort.ts'
import type { Entry, LoadedProgram, ProgramSolution } from '../numerics/linear-program.ts'
import { ENGINE_TOLERANCE_MW, ROUNDING_MW } from '../numerics/tolerances.ts'
import type { ThermalResource } from '../problem/commitment/thermal-resource.ts'
import { OUTPUT } from '../problem/coupling/constraint.ts'
import { linearBalance } from '../problem/losses/linear-balance.ts'
import type { Plan, Solution } from '../problem/resource.ts'
import type { SchedulingProblem } from '../problem/scheduling-problem.ts'
import { CoupledProgram, type HeldPrices } from './coupled-program.ts'

const SECONDS_PER_SOLVE = 1e-3
const SECONDS_PER_ENTRY = 2e-6
const SECONDS_PER_PIVOT_ENTRY = 1.2e-9
const NARROWEST_MW = 1e-7
/** Where a curve is sampled on either side of the present output, in steps. */
const SAMPLE_STEPS = [1, 3, 9]
export const SAMPLE_REACH = largest(SAMPLE_STEPS)
const MOST_KINKS = 12
const NUDGE_MW = 5e-6
const MOST_RESOLVES = 60
/** Presolve takes longer than the solve on these many short columns, and hears no stop. */
const OPTIONS = { presolve: 'off', primal_feasibility_tolerance: 1e-8, dual_feasibility_tolerance: 1e-8 }

export interface HeldRequest {
  /** Its statuses and its sides of the zones are held, and its outputs are where the curves are sampled. */
  around: Solution
  /** The distance between samples, as a share of each unit's range. */
  step: number
  /** Whether outputs may go only as far as their samples. Losses and budgets that reward waste need that. */
  isConfined: boolean
  /** Whether storage must keep its exclusions. Where they are broken to no gain, the true levels do no harm. */
  isExclusive: boolean
}

export interface HeldSolution {
  schedule: Schedule
  /** What the constraints had to be missed by. */
  missedMw: number
  /** Takes two or more further solves, and may be called once. */
  prices(): HeldPrices
  dispose(): void
}

/** A running cell: its output is `base` plus the columns from `first` up to `end`. */
interface Cell {
  base: number
  top: number
  first: number
  end: number
}

interface Ramp {
  before: Cell
  after: Cell
  resource: ThermalResource
}

/**
 * The dispatch with the statuses held, as a linear program. Each cost is replaced by a convex piecewise linear function
 * that is exact at the present output and nowhere below the cost at its samples, so a solution is never dearer than it seems.
 */
export class HeldProgram {
  private readonly problem: SchedulingProblem
  private readonly request: HeldRequest
  private readonly coupled: CoupledProgram
  private readonly cells: (Cell | undefined)[]
  /** Most ramps never bind, so these are added only once they are broken. */
  private slackRamps: Ramp[] = []

  constructor(problem: SchedulingProblem, request: HeldRequest) {
    const { around } = request
    const { constraints } = linearBalance(problem, around.schedule)
    this.problem = problem
    this.request = request
    this.coupled = new CoupledProgram(
      problem,
      problem.rules.filter(({ kind }) => kind !== 'cut').map(({ index }) => constraints[index]),
      true,
    )
    if (request.isConfined && problem.losses) this.confineLinearOutputs()
    this.cells = Array.from(around.schedule, () => undefined)
    for (const { resource, units } of problem.thermalGroups)
      for (const unit of units) this.addUnit(resource, unit, problem.planIn(around, unit))
  }

  /** Nothing if a unit cannot keep its own rules, or the run is stopped. What it returns must be disposed of. */
  solve(highs: Highs, effort: Effort): HeldSolution | undefined {
    const { problem, coupled } = this
    const { size } = coupled.program
    const loaded = coupled.program.load(highs)
    effort.spend(SECONDS_PER_ENTRY * size)
    const solve = (shouldStop: () => boolean): ProgramSolution => {
      const solution = loaded.solve({ options: OPTIONS, shouldStop })
      effort.spend(SECONDS_PER_SOLVE + size * (SECONDS_PER_ENTRY / 10 + SECONDS_PER_PIVOT_ENTRY * solution.iterations))
      return solution
    }
    for (let round = 0; round < MOST_RESOLVES; round++) {
      const { values, outcome } = solve(effort.shouldStop)
      if (outcome !== 'optimal' || !values) break
      if (this.addBrokenRamps(loaded, values) || (this.request.isExclusive && this.closeOverlaps(loaded, values)))
        continue
      const schedule = Float64Array.from(this.cells, (cell) => (cell ? outputOf(cell, values) : 0))
      problem.addLinearOutputs(schedule, (variable) =>
        clamp(values[variable], problem.variables[variable].lower, problem.variables[variable].upper),
      )
      const missedMw = sum(coupled.slacks.map(({ column }) => values[column]))
      // A few pivots give the prices, so a stop does not leave a schedule without them.
      const prices = (): HeldPrices =>
        missedMw <= ENGINE_TOLERANCE_MW
          ? coupled.pricesAt(loaded, () => solve(() => false), NUDGE_MW)
          : { prices: problem.noPrices(), unpriced: range(0, problem.periods) }
      return { schedule, missedMw, prices, dispose: () => loaded.dispose() }
    }
    loaded.dispose()
    return undefined
  }

  /** Storage and trade change the losses too, so they may move no further than the units may. */
  private confineLinearOutputs(): void {
    const { problem, request } = this
    const rows = new Map<number, Entry[]>()
    problem.variables.forEach(({ unit, period, gives }, column) => {
      const cell = period * problem.unitCount + unit
      if (gives[0]?.[0] === OUTPUT) rows.set(cell, [...(rows.get(cell) ?? []), [column, gives[0][1]]])
    })
    for (const [cell, entries] of rows) {
      const { floor, ceiling } = problem.resources[cell % problem.unitCount]
      const [mw, reach] = [
        request.around.schedule[cell],
        SAMPLE_REACH * request.step * Math.min(largest(ceiling) - smallest(floor), 1000),
      ]
      this.coupled.program.addRowOf(mw - reach, mw + reach, entries)
    }
  }

  private addUnit(resource: ThermalResource, unit: number, plan: Plan): void {
    const { unitCount, periods } = this.problem
    const { rise, fall } = resource
    for (let period = 0; period < periods; period++) {
      if (!plan.running[period]) continue
      const after = (this.cells[period * unitCount + unit] = this.addCell(resource, unit, plan, period))
      const before = period > 0 && this.cells[(period - 1) * unitCount + unit]
      if (!before || (after.top - before.base <= rise && before.top - after.base <= fall)) continue
      const move = plan.outputs[period] - plan.outputs[period - 1]
      if (move < 0.9 * rise && -move < 0.9 * fall) this.slackRamps.push({ before, after, resource })
      else this.coupled.program.addRowOf(...rampRow({ before, after, resource }))
    }
  }

  private addCell(resource: ThermalResource, unit: number, plan: Plan, period: number): Cell {
    const { coupled } = this
    const { generator, rampReserves, rise, initial } = resource
    const high = resource.highIn(plan.running, period)
    // Reserve within the ramp is the room less what the ramp cannot reach, which depends on the output before.
    const enough =
      rampReserves.length > 0 && plan.running[period + 1] ? resource.highIn(plan.running, period + 1) - rise : -Infinity
    const entriesOf = (change: (at: (mw: number) => number) => number): Entry[] => {
      const entries = coupled.table.addEntries([], unit, period, (quantity) =>
        change((mw) => generator.amount(quantity, period, mw, high)),
      )
      const lost = change((mw) => Math.min(0, mw - enough))
      return lost === 0
        ? entries
        : coupled.table.addEntries(entries, unit, period + 1, (quantity) =>
            rampReserves.includes(quantity) ? lost : 0,
          )
    }
    if (period === 0 && initial !== undefined) {
      coupled.addConstant(
        coupled.table.addEntries([], unit, 0, (quantity) =>
          rampReserves.includes(quantity) ? Math.min(0, initial + rise - high) : 0,
        ),
      )
    }

    const { points, anchor } = this.samplesOf(resource, plan, period, high, enough)
    const costs = points.map((mw) => generator.cost(period, mw))
    const slopes = points.slice(1).map((mw, k) => (costs[k + 1] - costs[k]) / (mw - points[k]))
    if (!resource.isConvex) makeConvex(slopes, anchor)
    coupled.addConstant(entriesOf((at) => at(points[0])))
    const columns = slopes.map((slope, k) => {
      const [from, to] = [points[k], points[k + 1]]
      return coupled.addColumn(
        slope,
        0,
        to - from,
        entriesOf((at) => (at(to) - at(from)) / (to - from)),
      )
    })
    return {
      base: points[0],
      top: points[slopes.length],
      first: columns[0] ?? 0,
      end: (columns[0] ?? 0) + columns.length,
    }
  }

  /** The outputs between which a cell's amounts are taken as straight, and which of them is the present one. */
  private samplesOf(
    resource: ThermalResource,
    plan: Plan,
    period: number,
    high: number,
    enough: number,
  ): { points: number[]; anchor: number } {
    const { generator, initial, rise, fall } = resource
    const { kinks } = generator.curve
    const [start, end] = resource.rangeOf(resource.sideOf(plan.outputs[period]))
    const ramped = period === 0 && initial !== undefined
    let low = Math.max(start, generator.floor[period], ramped ? initial - fall : -Infinity)
    let top = Math.max(low, Math.min(end, generator.ceiling[period], high, ramped ? initial + rise : Infinity))
    const [mw, step] = [clamp(plan.outputs[period], low, top), this.request.step * (kinks[kinks.length - 1] - kinks[0])]
    const reach = SAMPLE_REACH * step
    if (this.request.isConfined) [low, top] = [Math.max(low, mw - reach), Math.min(top, mw + reach)]
    const nearest = kinks.findIndex((kink) => kink >= mw)
    const wanted = [
      ...(resource.isConvex ? kinks : kinks.subarray(Math.max(0, nearest - MOST_KINKS / 2), nearest + MOST_KINKS / 2)),
      enough,
    ]
    for (let rule = 0; rule < generator.reserveCap.length; rule++)
      wanted.push(generator.reserveKink(rule, period, high))
    if (resource.isCurved || !resource.isConvex) wanted.push(mw)
    if (resource.isCurved) for (const steps of SAMPLE_STEPS) wanted.push(mw - steps * step, mw + steps * step)
    const points = [low]
    for (const point of wanted.sort((a, b) => a - b)) {
      if (point > points[points.length - 1] + NARROWEST_MW && point < top - NARROWEST_MW) points.push(point)
    }
    if (top > low + ROUNDING_MW) points.push(top)
    return {
      points,
      anchor: Math.max(
        0,
        points.findIndex((point) => point >= mw - 2 * NARROWEST_MW),
      ),
    }
  }

  private addBrokenRamps(loaded: LoadedProgram, values: Float64Array): boolean {
    const count = this.slackRamps.length
    const broken: ReturnType<typeof rampRow>[] = []
    this.slackRamps = this.slackRamps.filter((ramp) => {
      const move = outputOf(ramp.after, values) - outputOf(ramp.before, values)
      if (move <= ramp.resource.rise + 1e-8 && -move <= ramp.resource.fall + 1e-8) return true
      return !broken.push(rampRow(ramp))
    })
    loaded.addRows(broken)
    return this.slackRamps.length < count
  }

  /** Closes the lesser of each pair of variables that exclude each other and are both in use. */
  private closeOverlaps(loaded: LoadedProgram, values: Float64Array): boolean {
    const overlaps = this.problem.exclusions.filter(([a, b]) => Math.min(values[a], values[b]) > 1e-8)
    for (const [a, b] of overlaps) loaded.setColumnBounds(values[a] < values[b] ? a : b, 0, 0)
    return overlaps.length > 0
  }
}

function outputOf({ base, top, first, end }: Cell, values: Float64Array): number {
  let mw = base
  for (let column = first; column < end; column++) mw += values[column]
  return clamp(mw, base, top)
}

function rampRow({ before, after, resource }: Ramp): [lower: number, upper: number, entries: Entry[]] {
  const entries = [before, after].flatMap(({ first, end }, isAfter) =>
    range(first, end).map((column): Entry => [column, isAfter ? 1 : -1]),
  )
  const fixed = after.base - before.base
  return [-resource.fall - fixed, resource.rise - fixed, entries]
}

/** Steepens the slopes away from the anchor until they never fall. On a concave bend there, both sides take their mean. */
function makeConvex(slopes: number[], anchor: number): void {
  if (slopes[anchor - 1] > slopes[anchor])
    slopes[anchor - 1] = slopes[anchor] = (slopes[anchor - 1] + slopes[anchor]) / 2
  for (let k = anchor + 1; k < slopes.length; k++) slopes[k] = Math.max(slopes[k], slopes[k - 1])
  for (let k = anchor - 2; k >= 0; k--) slopes[k] = Math.min(slopes[k], slopes[k + 1])
}
