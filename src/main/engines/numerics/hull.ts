import { FROM, SLOPE, STRIDE, TO, VALUE, type Piecewise } from './piecewise.ts'
import { ROUNDING_MW } from './tolerances.ts'

/** A stack of convex envelopes, each a run of vertices. Dropping the newest is resetting `size`. */
export class HullStack {
  x = new Float64Array(256)
  y = new Float64Array(256)
  size = 0

  /** Pushes the convex envelope of a function between two outputs. It has no vertices if that range is empty. */
  pushEnvelope(cost: Piecewise, low: number, high: number): void {
    this.reserve(this.size + (2 * cost.end) / STRIDE)
    this.addPieces(this.size, cost, low, high)
  }

  /**
   * The same, within the range of the envelope that runs from vertex `first` to `last`. Its vertices in the narrower
   * range are still vertices, so only the pieces beyond them are looked at.
   */
  pushNarrowed(cost: Piecewise, first: number, last: number, low: number, high: number): void {
    const start = this.size
    this.reserve(start + (2 * cost.end) / STRIDE + last - first + 5)
    const { x, y } = this
    let from = first
    let to = last
    while (from <= to && x[from] < low) from++
    while (to >= from && x[to] > high) to--
    if (from > to) return this.addPieces(start, cost, low, high)
    if (from > first) this.addPieces(start, cost, low, x[from])
    this.addVertex(start, x[from], y[from])
    for (let vertex = from + 1; vertex <= to; vertex++) {
      x[this.size] = x[vertex]
      y[this.size++] = y[vertex]
    }
    if (to < last) this.addPieces(start, cost, x[to], high)
  }

  slopeAfter(vertex: number): number {
    return (this.y[vertex + 1] - this.y[vertex]) / (this.x[vertex + 1] - this.x[vertex])
  }

  private addPieces(start: number, { data, end }: Piecewise, low: number, high: number): void {
    let piece = 0
    for (let beyond = end / STRIDE; piece < beyond;) {
      const middle = (piece + beyond) >> 1
      if (data[middle * STRIDE + TO] < low) piece = middle + 1
      else beyond = middle
    }
    let lastAt = -Infinity
    let lastValue = Infinity
    for (piece *= STRIDE; piece < end && data[piece + FROM] <= high; piece += STRIDE) {
      const own = data[piece + FROM]
      const from = own > low ? own : low
      const value = data[piece + VALUE] + data[piece + SLOPE] * (from - own)
      // Most pieces start where the last ended, and the lower of the two values will do.
      if (from > lastAt && lastValue < Infinity) this.addVertex(start, lastAt, lastValue)
      this.addVertex(start, from, from > lastAt || value < lastValue ? value : lastValue)
      lastAt = data[piece + TO] < high ? data[piece + TO] : high
      lastValue = value + data[piece + SLOPE] * (lastAt - from)
    }
    if (lastValue < Infinity) this.addVertex(start, lastAt, lastValue)
  }

  private addVertex(start: number, at: number, value: number): void {
    const { x, y } = this
    let top = this.size - 1
    if (top >= start && at - x[top] <= ROUNDING_MW) {
      if (value >= y[top]) return
      top--
    }
    while (top > start && (y[top] - y[top - 1]) * (at - x[top]) >= (value - y[top]) * (x[top] - x[top - 1])) top--
    x[top + 1] = at
    y[top + 1] = value
    this.size = top + 2
  }

  private reserve(capacity: number): void {
    if (capacity <= this.x.length) return
    const [x, y] = [new Float64Array(2 * capacity), new Float64Array(2 * capacity)]
    x.set(this.x)
    y.set(this.y)
    this.x = x
    this.y = y
  }
}
