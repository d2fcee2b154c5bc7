import { ROUNDING_MW } from '../../numerics/tolerances.ts'
import { STARTED } from '../../problem/resource.ts'
import type { GeneratingUnit } from '../../problem/thermal/generating-unit.ts'
import type { DecomposedGroup } from './decomposable.ts'

const NARROWEST_MW = 1e-6
/** In a period, and in the day. Links grow with the square of a period's boxes, and are most of the memory. */
const MOST_BOXES = 1200
const MOST_BOXES_IN_ALL = 30_000

/** Outputs that meet one period's demand, for each member of the fleet. Identical members come in falling order. */
export interface PeriodDispatch {
  outputs: number[]
  /** Where each output lies among its knots; negative for a member that is stopped. */
  positions: number[]
  /** The reduced cost of all that it takes besides the members. */
  otherCost: number
  /** By how much it exceeds each reserve that its period keeps. */
  spareMw: number[]
  /** The last steps at which it was its box's cheapest, and at which it was on the cheapest path. */
  lastBest: number
  lastChosen: number
}

/** A range of outputs for each member in one period. */
export interface Box {
  low: number[]
  high: number[]
  /** Those that have been found in it. */
  dispatches: PeriodDispatch[]
  best: PeriodDispatch | undefined
  /** For each reserve: what it pays on top of the relaxation's price, and the mean square of what its dispatches spare. */
  reservePrices: number[]
  spareSquares: number[]
  /** The boxes of the period before that it can be reached from. */
  before: Box[]
  /** Its own cost, the cheapest path's up to and with it, and the cheapest path's after it. */
  cost: number
  costSoFar: number
  costToGo: number
  cameFrom: Box | undefined
}

/** One of a group's units. */
export interface Member {
  group: number
  unit: number
  generator: GeneratingUnit
  /** The most that it moves into each period; infinite where it may start or stop there. */
  rise: Float64Array
  fall: Float64Array
  /** The first of the members that are identical to it, and one past the last. */
  twins: [first: number, end: number]
}

/** Identical members follow one another. */
export function membersOf(groups: DecomposedGroup[]): Member[] {
  let first = 0
  return groups.flatMap(({ generator, units, statuses, rise, fall }, group) => {
    const binding = (ramp: Float64Array): Float64Array =>
      ramp.map((mw, period) => (statuses[period - 1] === STARTED && statuses[period] === STARTED ? mw : Infinity))
    const twins: Member['twins'] = [first, (first += units.length)]
    const ramps = { rise: binding(rise), fall: binding(fall) }
    return units.map((unit) => ({ group, unit, generator, ...ramps, twins }))
  })
}

/**
 * Branching that adds up over the day instead of multiplying. Each period's outputs are parted into boxes, and two boxes
 * are linked if ramps allow some move from one to the other. Every valid schedule runs along such links, so none is
 * cheaper than the shortest path. Boxes are split where that path cheats, as in coarse-to-fine dynamic programming
 * (Raphael, 2001). Identical units can swap outputs and keep their ramps, so they are taken in falling order.
 */
export class BoxChain {
  /** For each period. */
  readonly boxes: Box[][] = []
  /** The last shortest path. */
  readonly path: Box[] = []
  /** Links followed so far: a repeatable measure of work. */
  links = 0
  readonly members: Member[]

  constructor(members: Member[], periods: number, reserves: number, typicalSpareMw: number) {
    this.members = members
    for (let period = 0; period < periods; period++) {
      this.boxes.push([
        {
          low: members.map(() => -Infinity),
          high: members.map(() => Infinity),
          dispatches: [],
          best: undefined,
          reservePrices: Array<number>(reserves).fill(0),
          spareSquares: Array<number>(reserves).fill(typicalSpareMw ** 2),
          before: this.boxes[period - 1]?.slice() ?? [],
          cost: Infinity,
          costSoFar: Infinity,
          costToGo: Infinity,
          cameFrom: undefined,
        },
      ])
    }
  }

  /** Fills `path` at the boxes' present costs, and returns its cost. It is left as it was if there is none. */
  shortestPath(): number {
    const { boxes, path } = this
    for (let period = 0; period < boxes.length; period++) {
      for (const box of boxes[period]) {
        let least = period === 0 ? 0 : Infinity
        if (box.cost < Infinity) {
          const { before } = box
          let from = box
          for (let k = 0; k < before.length; k++) if (before[k].costSoFar < least) least = (from = before[k]).costSoFar
          box.cameFrom = period === 0 ? undefined : from
          this.links += before.length
        }
        box.costSoFar = least + box.cost
      }
    }
    let end: Box | undefined
    for (const box of boxes[boxes.length - 1]) if (box.costSoFar < (end?.costSoFar ?? Infinity)) end = box
    for (let period = boxes.length - 1, box = end; box; box = box.cameFrom) path[period--] = box
    return end?.costSoFar ?? Infinity
  }

  private findCostsToGo(): void {
    const { boxes } = this
    boxes.forEach((all, period) => all.forEach((box) => (box.costToGo = period + 1 < boxes.length ? Infinity : 0)))
    for (let period = boxes.length - 1; period > 0; period--) {
      for (const { before, cost, costToGo } of boxes[period]) {
        for (const other of before) if (cost + costToGo < other.costToGo) other.costToGo = cost + costToGo
        this.links += before.length
      }
    }
  }

  /** After `shortestPath`: drops for good every box that no path of at most this cost runs through. */
  dropDearerThan(cost: number): void {
    this.findCostsToGo()
    const isKept = ({ costSoFar, costToGo }: Box): boolean => costSoFar + costToGo <= cost
    this.boxes.forEach((all, period) => {
      const kept = (this.boxes[period] = all.filter(isKept))
      if (kept.length < all.length)
        for (const box of this.boxes[period + 1] ?? []) box.before = box.before.filter(isKept)
    })
  }

  boxOf(period: number, dispatch: PeriodDispatch): Box | undefined {
    return this.boxes[period].find(({ dispatches }) => dispatches.includes(dispatch))
  }

  /** The box keeps the outputs up to `mw`, and a new one takes those from there on. */
  split(period: number, box: Box, member: number, mw: number): void {
    if (mw <= box.low[member] + NARROWEST_MW || mw >= box.high[member] - NARROWEST_MW) return
    if (this.boxes[period].length >= Math.min(MOST_BOXES, MOST_BOXES_IN_ALL / this.boxes.length)) return
    const [first, end] = this.members[member].twins
    const upper: Box = {
      ...box,
      low: box.low.map((low, twin) => (twin >= first && twin <= member ? Math.max(low, mw) : low)),
      reservePrices: box.reservePrices.slice(),
      spareSquares: box.spareSquares.slice(),
      dispatches: box.dispatches.filter(({ outputs }) => outputs[member] > mw),
    }
    box.high = box.high.map((high, twin) => (twin >= member && twin < end ? Math.min(high, mw) : high))
    box.dispatches = box.dispatches.filter(({ outputs }) => outputs[member] <= mw)
    this.boxes[period].push(upper)
    const isLinked = (into: number, from: Box, to: Box): boolean => {
      for (let twin = first; twin < end; twin++) {
        const { rise, fall } = this.members[twin]
        if (to.low[twin] - from.high[twin] > rise[into] + ROUNDING_MW) return false
        if (from.low[twin] - to.high[twin] > fall[into] + ROUNDING_MW) return false
      }
      return true
    }
    for (const part of [upper, box]) part.before = part.before.filter((other) => isLinked(period, other, part))
    for (const next of this.boxes[period + 1] ?? []) {
      const place = next.before.indexOf(box)
      this.links += 4 + next.before.length / 4
      if (place < 0) continue
      if (!isLinked(period + 1, box, next)) next.before.splice(place, 1)
      if (isLinked(period + 1, upper, next)) next.before.push(upper)
    }
  }
}
