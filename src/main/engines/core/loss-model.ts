import type { Losses } from '../../../shared/model/case.ts'
import { largest, sum } from '../../../shared/numbers.ts'

/** Above this size one factorisation is all that is affordable, and Gershgorin's discs do the rest. */
const LARGEST_MATRIX_TO_BISECT = 200

function isPositiveDefinite(matrix: number[][], shift: number): boolean {
  const factor = matrix.map((row) => Float64Array.from(row))
  for (let i = 0; i < factor.length; i++) {
    const row = factor[i]
    row[i] += shift
    for (let j = 0; j <= i; j++) {
      const other = factor[j]
      let value = row[j]
      for (let k = 0; k < j; k++) value -= row[k] * other[k]
      if (j === i && !(value > 0)) return false
      row[j] = j === i ? Math.sqrt(value) : value / other[j]
    }
  }
  return true
}

/** A σ ≥ 0, near the least, that makes matrix + σ·I positive semidefinite. */
function shiftToConvex(matrix: number[][]): number {
  const discs = matrix.map((row, index) => sum(row.map(Math.abs)) - Math.abs(row[index]) - row[index])
  let enough = Math.max(0, largest(discs))
  let tooLittle = enough * 1e-11
  if (enough === 0 || isPositiveDefinite(matrix, tooLittle)) return 2 * tooLittle
  for (let step = 0; step < (matrix.length > LARGEST_MATRIX_TO_BISECT ? 0 : 16); step++) {
    const middle = Math.sqrt(enough * tooLittle)
    if (isPositiveDefinite(matrix, middle)) enough = middle * (1 + 1e-9)
    else tooLittle = middle
  }
  return enough
}

/** Transmission losses, P·B·P + B0·P + B00, with B made symmetric. */
export class LossModel {
  private readonly size: number
  private readonly matrix: Float64Array
  private readonly linear: Float64Array
  private readonly constant: number

  constructor({ B, B0, B00 = 0 }: Losses, size: number) {
    this.size = size
    this.matrix = new Float64Array(B ? size * size : 0)
    B?.forEach((row, i) => row.forEach((value, j) => (this.matrix[i * size + j] = (value + B[j][i]) / 2)))
    this.linear = B0 ? Float64Array.from(B0) : new Float64Array(size)
    this.constant = B00
  }

  entry(i: number, j: number): number {
    return this.matrix.length === 0 ? 0 : this.matrix[i * this.size + j]
  }

  loss(outputs: Float64Array): number {
    let loss = this.constant
    for (let i = 0; i < this.size; i++) loss += outputs[i] * (this.rowTimes(i, outputs, 0) + this.linear[i])
    return loss
  }

  /** The share of a unit's next MW that reaches the demand. The period's outputs start at `offset`. */
  delivery(unit: number, outputs: Float64Array, offset = 0): number {
    return 1 - 2 * this.rowTimes(unit, outputs, offset) - this.linear[unit]
  }

  /** Σⱼ |B[unit][j]| · radii[j] */
  spread(unit: number, radii: Float64Array): number {
    let total = 0
    if (this.matrix.length > 0) for (let j = 0; j < this.size; j++) total += Math.abs(this.entry(unit, j)) * radii[j]
    return total
  }

  /** A σ with d·B·d ≥ −σ·|d|² for every move d of these units. Near zero where B is positive semidefinite. */
  concavity(units: number[]): number {
    return this.matrix.length === 0 ? 0 : shiftToConvex(units.map((i) => units.map((j) => this.entry(i, j))))
  }

  private rowTimes(unit: number, outputs: Float64Array, offset: number): number {
    const { matrix, size } = this
    let total = 0
    if (matrix.length > 0) for (let j = 0; j < size; j++) total += matrix[unit * size + j] * outputs[offset + j]
    return total
  }
}
