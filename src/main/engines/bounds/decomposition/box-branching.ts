import { largest } from '../../../../shared/numbers.ts'
import type { BoxChain, PeriodDispatch } from './box-chain.ts'

/** A border that leaves this share of a broken ramp's excess to the other period need not be moved. */
const SHARE_TO_LEAVE = 0.25

/** Splits the boxes of two successive dispatches so that they are no longer linked, on the ramp that they break most. */
function branchOnRamp(
  chain: BoxChain,
  period: number,
  before: PeriodDispatch,
  after: PeriodDispatch,
  leastMw: number,
): void {
  let [member, side, excess] = [-1, 0, leastMw]
  chain.members.forEach(({ rise, fall }, index) => {
    const move = after.outputs[index] - before.outputs[index]
    const beyond = move > 0 ? move - rise[period] : -move - fall[period]
    if (beyond > excess) [member, side, excess] = [index, Math.sign(move), beyond]
  })
  if (member < 0) return
  const [first, second] = [chain.boxOf(period - 1, before), chain.boxOf(period, after)]
  if (!first || !second) return
  const [from, to] = [before.outputs[member], after.outputs[member]]
  const roomAhead = side > 0 ? first.high[member] - from : from - first.low[member]
  const roomBehind = side > 0 ? to - second.low[member] : second.high[member] - to
  // The two borders share the excess, less a hair that keeps them more than a ramp apart.
  const [shared, near] = [0.999 * excess, (1 - SHARE_TO_LEAVE) * excess]
  const ahead = roomAhead < near ? roomAhead : roomBehind < near ? shared - roomBehind : shared / 2
  chain.split(period - 1, first, member, from + side * ahead)
  chain.split(period, second, member, to - side * (shared - ahead))
}

/** Parts a dispatch that lacks reserve from one in its box that does not, so that each can have a price of its own. */
function branchOnReserve(chain: BoxChain, period: number, short: PeriodDispatch, leastMw: number): void {
  const rule = short.spareMw.findIndex((mw) => mw < -leastMw)
  const box = rule >= 0 && chain.boxOf(period, short)
  const ample = box && box.dispatches.findLast(({ spareMw }) => spareMw[rule] >= 0)
  if (!ample) return
  const gains = chain.members.map(
    ({ generator }, member) =>
      generator.reserve(rule, period, ample.outputs[member]) - generator.reserve(rule, period, short.outputs[member]),
  )
  const member = gains.indexOf(largest(gains))
  chain.split(period, box, member, (ample.outputs[member] + short.outputs[member]) / 2)
}

/** Splits boxes wherever the dispatches of the shortest path miss a ramp by more than `leastMw`, or a reserve by a tenth of it. */
export function branchAlongPath(chain: BoxChain, leastMw: number): void {
  const dispatches = chain.path.map(({ best }) => best)
  dispatches.forEach((dispatch, period) => {
    const before = dispatches[period - 1]
    if (before && dispatch) branchOnRamp(chain, period, before, dispatch, leastMw)
    if (dispatch) branchOnReserve(chain, period, dispatch, leastMw / 10)
  })
}
