import { range } from '../../../shared/numbers.ts'
import { periodNumber } from '../demand/reading.ts'
import { DAY_MINUTES, parseStamp } from '../demand/stamps.ts'

/** `stray` is the first label that is out of step, with what is wrong. */
export interface PeriodOrder {
  order: number[]
  stray?: { index: number; message: string }
}

function byNumber(numbers: number[]): PeriodOrder {
  const order = range(0, numbers.length).sort((a, b) => numbers[a] - numbers[b])
  const at = order.findIndex((index, place) => place > 0 && numbers[index] !== numbers[order[place - 1]] + 1)
  if (at < 0) return { order }
  const message = `should be ${numbers[order[at - 1]] + 1}. Give each period once, with none missing.`
  return { order, stray: { index: order[at], message } }
}

function byClock(minutes: number[], periodMinutes: number): PeriodOrder {
  const forwards = range(0, minutes.length)
  const stepsOf = (order: number[]): number[] =>
    order.slice(1).map((index, place) => (minutes[index] - minutes[order[place]] + DAY_MINUTES) % DAY_MINUTES)
  const inStep = (order: number[]): number => stepsOf(order).filter((step) => step === periodMinutes).length
  const order = inStep(forwards.toReversed()) > inStep(forwards) ? forwards.toReversed() : forwards
  const steps = stepsOf(order)
  const odd = range(0, steps.length).filter((place) => steps[place] !== periodMinutes)
  const isClockChange = (step: number): boolean =>
    [60, DAY_MINUTES - 60].includes((step - periodMinutes + DAY_MINUTES) % DAY_MINUTES)
  if (odd.length === 0 || (odd.length === 1 && steps.length > 1 && isClockChange(steps[odd[0]]))) return { order }
  const message = `comes ${steps[odd[0]]} minutes after the period before, but the case's periods are ${periodMinutes} minutes long.`
  return { order, stray: { index: order[odd[0] + 1], message } }
}

/** Puts a schedule's periods in order by their numbers or their times. Any other labels keep the file's order. */
export function periodOrder(labels: string[], periodMinutes: number): PeriodOrder {
  const numbers = labels.map(periodNumber)
  if (!numbers.some(Number.isNaN)) return byNumber(numbers)
  const minutes = labels.map((label) => parseStamp(label)?.minute ?? NaN)
  return minutes.some(Number.isNaN) ? { order: range(0, labels.length) } : byClock(minutes, periodMinutes)
}
