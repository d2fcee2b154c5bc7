import type { Unit } from '../model/case.ts'
import { evenlySpaced, largest, smallest, sum } from '../numbers.ts'

type Point = [mw: number, value: number]

export interface CurveFit {
  coefficients: Pick<Unit, 'c0' | 'c1' | 'c2' | 'e' | 'f'>
  rms: number
}

/** Five coefficients need some points to spare, or ripple would fit any scatter. */
const FEWEST_POINTS_FOR_RIPPLE = 9
const RIPPLE_MUST_LEAVE_ERROR_SHARE = 0.4

/** Least squares by Gram-Schmidt, which is ample for four columns. */
function leastSquares(columns: number[][], values: number[]): { weights: number[]; rms: number } {
  const dot = (a: number[], b: number[]): number => sum(a.map((value, index) => value * b[index]))
  const bases: { vector: number[]; recipe: number[] }[] = []
  let [weights, residual] = [columns.map(() => 0), values]
  columns.forEach((column, index) => {
    let [vector, recipe] = [column, columns.map((_, other) => Number(other === index))]
    for (const basis of bases) {
      const overlap = dot(vector, basis.vector) / dot(basis.vector, basis.vector)
      vector = vector.map((value, k) => value - overlap * basis.vector[k])
      recipe = recipe.map((value, k) => value - overlap * basis.recipe[k])
    }
    if (dot(vector, vector) <= 1e-20 * dot(column, column)) return
    bases.push({ vector, recipe })
    const share = dot(residual, vector) / dot(vector, vector)
    weights = weights.map((weight, k) => weight + share * recipe[k])
    residual = residual.map((value, k) => value - share * vector[k])
  })
  return { weights, rms: Math.sqrt(dot(residual, residual) / values.length) }
}

/** A quadratic through test points, with valve-point ripple if that explains them much better. Needs three outputs. */
export function fitCurve(points: Point[], pmin: number): CurveFit | undefined {
  const outputs = points.map(([mw]) => mw)
  const distinct = new Set(outputs).size
  if (distinct < 3) return undefined
  const values = points.map(([, value]) => value)
  const powers = [0, 1, 2].map((power) => outputs.map((mw) => mw ** power))
  const tidy = (value: number): number => Number(value.toPrecision(7))
  const withRipple = (f: number): CurveFit => {
    const { weights, rms } = leastSquares([...powers, outputs.map((mw) => Math.abs(Math.sin(f * (mw - pmin))))], values)
    const [c0, c1, c2, e] = weights.map(tidy)
    return { coefficients: { c0, c1, c2, e, f }, rms: e > 0 ? rms : Infinity }
  }
  const plain = leastSquares(powers, values)
  const [c0, c1, c2] = plain.weights.map(tidy)
  const smooth = { coefficients: { c0, c1, c2 }, rms: plain.rms }
  if (distinct < FEWEST_POINTS_FOR_RIPPLE || plain.rms <= 1e-9 * largest(values.map(Math.abs))) return smooth

  // From one arch across the range to as many as the points can show; each pass looks closer round the best.
  const slowest = Math.PI / (largest(outputs) - smallest(outputs))
  let [centre, reach] = [(slowest * (1 + distinct / 2.5)) / 2, (slowest * (distinct / 2.5 - 1)) / 2]
  let best = withRipple(centre)
  for (let pass = 0; pass < 4; pass++, reach /= 100) {
    for (const f of evenlySpaced(centre - reach, centre + reach, 400)) {
      const fit = withRipple(tidy(f))
      if (fit.rms < best.rms) best = fit
    }
    centre = best.coefficients.f ?? centre
  }
  return best.rms < RIPPLE_MUST_LEAVE_ERROR_SHARE * smooth.rms ? best : smooth
}
