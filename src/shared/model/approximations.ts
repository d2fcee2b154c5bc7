import { evenlySpaced, largest, range, sum } from '../numbers.ts'
import type { Unit } from './case.ts'
import { arcsOf, curveValue, type Arc } from './curves.ts'
import type { CurveModel } from './settings.ts'

export const DEFAULT_SEGMENTS = 2
const FIT_SAMPLES = 1001
const DEGREE = Math.PI / 180

/** The ends of `segments` even pieces to each half sine wave; without ripple, to the whole range. */
export function breakPoints(arc: Arc, from: number, to: number, segments: number): number[] {
  if (arc.e === 0) return evenlySpaced(from, to, segments + 1)
  const width = Math.PI / arc.f / segments
  const inside = range(Math.floor((from - arc.from) / width + 1e-9) + 1, Math.ceil((to - arc.from) / width - 1e-9))
  return [from, ...inside.map((piece) => arc.from + piece * width), to]
}

/** The least-squares quadratic through a unit's curve, or the best line where that would not be convex. */
function fittedCoefficients(unit: Unit): Pick<Unit, 'c0' | 'c1' | 'c2'> {
  const arcs = arcsOf(unit)
  const [middle, half] = [(unit.pmin + unit.pmax) / 2, (unit.pmax - unit.pmin) / 2]
  if (half === 0) return { c0: curveValue(arcs, middle) }
  // On a grid that is even about its middle, 1, u and u² − mean(u²) are orthogonal.
  const grid = evenlySpaced(-1, 1, FIT_SAMPLES)
  const values = grid.map((u) => curveValue(arcs, middle + half * u))
  const meanSquare = sum(grid.map((u) => u * u)) / FIT_SAMPLES
  const along = (basis: (u: number) => number): number =>
    sum(grid.map((u, index) => values[index] * basis(u))) / sum(grid.map((u) => basis(u) ** 2))
  const bend = Math.max(
    0,
    along((u) => u * u - meanSquare),
  )
  const [c2, slope] = [bend / half ** 2, along((u) => u) / half]
  return { c0: along(() => 1) - bend * meanSquare - slope * middle + c2 * middle ** 2, c1: slope - 2 * c2 * middle, c2 }
}

/** A unit with its curve replaced by a smooth stand-in. Points and bands change only when fitted. */
export function approximated(unit: Unit, model: CurveModel): Unit {
  const { c0 = 0, c1 = 0, c2, c3, e = 0, f = 0, points, bands, ...rest } = unit
  if (model === 'fitted') return { ...rest, ...fittedCoefficients(unit) }
  if (points || bands) return unit
  if (model === 'linear') return { ...rest, c0, c1 }
  if (model === 'quadratic') return { ...rest, c0, c1, c2, c3 }
  // Ezeabasili, Anionovo and Anazia print no formula. This one gives their Table 1, with its angles in degrees.
  const angle = f * unit.pmin * DEGREE
  return { ...rest, c0: c0 + e * Math.sin(angle), c1: c1 + e * Math.cos(angle) * Math.sin(f * DEGREE), c2, c3 }
}

/** The unit with its curve joined up in straight pieces, as in Pan, Jian and Yang. */
export function inPieces(unit: Unit, segments: number): Unit {
  if (unit.points || unit.pmin === unit.pmax) return unit
  const arcs = arcsOf(unit)
  const outputs = new Set(arcs.flatMap((arc) => breakPoints(arc, arc.from, arc.to, segments)))
  return {
    name: unit.name,
    pmin: unit.pmin,
    pmax: unit.pmax,
    points: [...outputs].map((mw) => [mw, curveValue(arcs, mw)]),
  }
}

/** How far a stand-in lies from the true curve, per hour. */
export function approximationError(unit: Unit, standIn: Unit): { rms: number; most: number } {
  const [truth, model] = [arcsOf(unit), arcsOf(standIn)]
  const errors = evenlySpaced(unit.pmin, unit.pmax, FIT_SAMPLES).map((mw) =>
    Math.abs(curveValue(model, mw) - curveValue(truth, mw)),
  )
  return { rms: Math.sqrt(sum(errors.map((error) => error * error)) / FIT_SAMPLES), most: largest(errors) }
}
