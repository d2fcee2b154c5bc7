import type { Band, Fleet, Unit } from './case.ts'
import { valueAt } from './periods.ts'

/** A stretch of a curve with one formula: c0 + c1·P + c2·P² + c3·P³ + |e·sin(f·(P − from))|. */
export type Arc = Required<Omit<Band, 'name'>>

/** An output this close to a band's border belongs to both bands. */
export const BORDER_MW = 1e-9

function arc(from: number, to: number, terms: Partial<Arc>): Arc {
  const { c0 = 0, c1 = 0, c2 = 0, c3 = 0, e = 0, f = 0 } = terms
  const rippled = e !== 0 && f !== 0
  return { from, to, c0, c1, c2, c3, e: rippled ? Math.abs(e) : 0, f: rippled ? Math.abs(f) : 0 }
}

/** A unit's curve as arcs in rising order, whichever way it was given. */
export function arcsOf(unit: Unit): Arc[] {
  if (unit.bands) {
    return unit.bands.map((band) => arc(band.from, band.to, band)).sort((a, b) => a.from - b.from || a.to - b.to)
  }
  const { points } = unit
  if (!points) return [arc(unit.pmin, unit.pmax, unit)]
  if (points.length === 1) return [arc(unit.pmin, unit.pmax, { c0: points[0][1] })]
  return points.slice(1).map(([to, toValue], index) => {
    const [from, fromValue] = points[index]
    const c1 = (toValue - fromValue) / (to - from)
    return arc(from, to, { c0: fromValue - c1 * from, c1 })
  })
}

function arcValue({ from, c0, c1, c2, c3, e, f }: Arc, mw: number): number {
  return c0 + mw * (c1 + mw * (c2 + mw * c3)) + Math.abs(e * Math.sin(f * (mw - from)))
}

/** Money or heat per hour. The end arcs extend outwards, so a schedule that breaks a limit still has a cost. */
export function curveValue(arcs: readonly Arc[], mw: number): number {
  let least = Infinity
  for (const each of arcs) {
    if (mw >= each.from - BORDER_MW && mw <= each.to + BORDER_MW) least = Math.min(least, arcValue(each, mw))
  }
  if (least < Infinity) return least
  return arcValue(mw < arcs[0].from ? arcs[0] : arcs[arcs.length - 1], mw)
}

export function valvePointCount({ from, to, f }: Arc): number {
  return f === 0 ? 0 : Math.floor(((to - from) * f) / Math.PI) + 1
}

export function valvePointsOf(each: Arc): number[] {
  return Array.from({ length: valvePointCount(each) }, (_, index) => each.from + (index * Math.PI) / each.f)
}

export function emissionPerHour({ emission }: Unit, mw: number): number {
  if (!emission) return 0
  const { c0 = 0, c1 = 0, c2 = 0, eta = 0, delta = 0 } = emission
  return c0 + mw * (c1 + mw * c2) + (eta === 0 ? 0 : eta * Math.exp(delta * mw))
}

/** What the unit's curve is multiplied by: 1 when the curve is already money. */
export function fuelPriceAt({ fuelPrices = {} }: Fleet, { fuel }: Unit, period: number): number {
  return fuel === undefined ? 1 : valueAt(fuelPrices[fuel], period)
}
