import { clamp, range } from '../../../../shared/numbers.ts'
import type { Random } from '../../numerics/random.ts'
import type { PeriodCosts } from './period-costs.ts'
import { UnitDay } from './unit-day.ts'

const MOST_UNITS = 4
/** The chances of an exchange, and of a second and each further unit that makes up for the first. */
const CHANCES = { exchange: 0.15, second: 0.6, further: 0.4 }

/** A unit's new statuses over some periods: all the same, or another unit's. */
class Edit {
  index = 0
  from = 0
  to = 0
  statuses: Uint8Array = new Uint8Array(0)
}

/** A random change to a few units' statuses. Nearly all such changes are bad, so each is first judged without making it. */
export class StatusMove {
  /** Steps so far: a repeatable measure of work. */
  work = 0
  private readonly costs: PeriodCosts
  private readonly random: Random
  private readonly edits = range(0, MOST_UNITS).map(() => new Edit())
  private count = 0
  /** A whole day stopped, and one running. */
  private readonly constant: Uint8Array[]
  private readonly capacityChanges: Float64Array
  /** For each number of units, days to write their new statuses in. */
  private readonly spareDays: UnitDay[][]

  constructor(costs: PeriodCosts, random: Random) {
    const { length } = costs.states
    this.costs = costs
    this.random = random
    this.constant = [new Uint8Array(length), new Uint8Array(length).fill(1)]
    this.capacityChanges = new Float64Array(length)
    this.spareDays = range(0, MOST_UNITS + 1).map((count) => range(0, count).map(() => new UnitDay(costs.days[0].of)))
  }

  /** Draws a change among these units: one reverses a span and others make up for it, or two exchange a span. */
  draw(movable: number[]): void {
    const { random, edits } = this
    const { days } = this.costs
    if (random.next() < CHANCES.exchange) return this.drawExchange(movable)
    this.drawReversal(this.pick(movable))
    const { from, to } = edits[0]
    const status = 1 - edits[0].statuses[0]
    for (let chance = CHANCES.second; this.count < MOST_UNITS && random.next() < chance; chance = CHANCES.further) {
      const at = from + random.below(to - from)
      let index = this.pick(movable)
      for (let draw = 0; draw < 4 && days[index].running[at] === status; draw++) index = this.pick(movable)
      for (let k = 0; k < this.count; k++) if (edits[k].index === index) return
      if (random.next() < 0.6) this.paint(index, from, to, status)
      else this.paint(index, from + random.below(at - from + 1), at + 1 + random.below(to - at), status)
    }
  }

  /** Draws a change of one unit: it reverses a whole spell, one of its ends, or a part within it. */
  drawReversal(index: number): void {
    const { random } = this
    const { running, spells } = this.costs.days[index]
    const spell = random.below(spells.length - 1)
    let from = spells[spell]
    let to = spells[spell + 1]
    const status = running[from]
    const kind = random.next()
    const length = Math.min(to - from, 1 + random.below(1 + random.below(random.next() < 0.7 ? 3 : 20)))
    if (kind < (from > 0 ? 0.3 : 0.08)) to = from + length
    else if (kind >= 0.3 && kind < (to < running.length ? 0.6 : 0.38)) from = to - length
    else if (kind < 0.85) to = (from += random.below(to - from - length + 1)) + length
    this.count = 0
    this.paint(index, from, to, 1 - status)
  }

  /** About the least that the change can cost: at today's prices, with starts as cheap as they come. Infinite if it changes nothing. */
  leastChange(): number {
    const { capacityChanges, edits } = this
    const { days, states, demands, missPrice } = this.costs
    let change = 0
    let first = states.length
    let end = 0
    for (let k = 0; k < this.count; k++) {
      const { index, from, to, statuses } = edits[k]
      const { running, capacities, of, cost } = days[index]
      const { rules, generator } = of.resource
      let before = from > 0 ? running[from - 1] : rules.wasRunning === false ? 0 : 1
      let newBefore = before
      let starts = 0
      for (let period = from; period < to; period++) {
        const sign = statuses[period] - running[period]
        starts += (statuses[period] & ~newBefore) - (running[period] & ~before)
        before = running[period]
        newBefore = statuses[period]
        if (sign === 0) continue
        change += sign * of.curves[period].reducedCosts[states[period].k]
        capacityChanges[period] += sign > 0 ? generator.high[period] : -capacities[period]
        if (period < first) first = period
        if (period >= end) end = period + 1
      }
      if (to < running.length && running[to]) starts += before - newBefore
      const saved =
        of.dearestStart - rules.leastStartCost + (starts < 0 ? -starts * (of.dearestStart + rules.stopCost) : 0)
      change += (starts > 0 ? starts * rules.leastStartCost : 0) - Math.min(cost, saved)
      this.work += 25 + 2 * (to - from)
    }
    for (let period = first; period < end; period++) {
      const { capacity, penalty } = states[period]
      const short = demands[period].least + demands[period].reserve - capacity - capacityChanges[period]
      if (capacityChanges[period] !== 0) change += (short > 0 ? missPrice * short : 0) - penalty
      capacityChanges[period] = 0
    }
    return first < end ? change : Infinity
  }

  /** The changed units' new days, which are valid until the next call. Nothing if one of them breaks its rules. */
  days(): UnitDay[] | undefined {
    const changed = this.spareDays[this.count]
    for (let k = 0; k < this.count; k++) {
      const { index, from, to, statuses } = this.edits[k]
      const { of, running } = this.costs.days[index]
      const day = changed[k]
      day.of = of
      for (let period = 0; period < running.length; period++)
        day.running[period] = period >= from && period < to ? statuses[period] : running[period]
      this.work += 2 * running.length
      if (!day.settle()) return undefined
    }
    return changed
  }

  /** Units that start or stop are the likelier to gain. */
  private pick(movable: number[]): number {
    const index = movable[this.random.below(movable.length)]
    return this.costs.days[index].spells.length > 2 ? index : movable[this.random.below(movable.length)]
  }

  /** Half the time the second unit is one of the first's neighbours in the list, where its twins are. */
  private drawExchange(movable: number[]): void {
    const { random } = this
    const { days, states } = this.costs
    const place = random.below(movable.length)
    const near = movable[clamp(place + random.below(11) - 5, 0, movable.length - 1)]
    const other = random.next() < 0.5 ? this.pick(movable) : near
    const from = random.next() < 0.3 ? 0 : random.below(states.length)
    const to = random.next() < 0.5 ? states.length : from + 1 + random.below(states.length - from)
    this.count = 0
    if (other === movable[place]) return
    this.addEdit(movable[place], from, to, days[other].running)
    this.addEdit(other, from, to, days[movable[place]].running)
  }

  /** Sets a unit's status over some periods, and over as many more as its minimum times seem to need. */
  private paint(index: number, from: number, to: number, status: number): void {
    const { running, of } = this.costs.days[index]
    const { minUp, minDown, wasRunning } = of.resource.rules
    const { length } = running
    const own = status ? minUp : minDown
    const other = status ? minDown : minUp
    let start = from
    let end = to
    while (end - start < own && start > 0 && running[start - 1] === status) start--
    while (end - start < own && end < length && running[end] === status) end++
    if (end - start < own && end < length && (start > 0 || wasRunning === !status)) {
      from = start -= Math.min(start, this.random.below(own - (end - start) + 1))
      to = Math.min(length, start + own)
    }
    // A neighbouring spell that would be left too short goes too.
    for (start = from; start > 0 && from - start < other && running[start - 1] !== status;) start--
    for (end = to; end < length && end - to < other && running[end] !== status;) end++
    this.addEdit(
      index,
      start > 0 && from - start < other ? start : from,
      end < length && end - to < other ? end : to,
      this.constant[status],
    )
  }

  private addEdit(index: number, from: number, to: number, statuses: Uint8Array): void {
    const edit = this.edits[this.count++]
    edit.index = index
    edit.from = from
    edit.to = to
    edit.statuses = statuses
  }
}
