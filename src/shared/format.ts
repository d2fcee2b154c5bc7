/**
 * As `Intl.NumberFormat` writes it for en-US, so that figures read the same on every computer. Loading that takes longer
 * than solving a small case. It rounds the shortest decimal that stands for the number, so 1.005 gives 1.01.
 */
function format(value: number, fewestDecimals: number, mostDecimals: number): string {
  if (!Number.isFinite(value)) return String(value).replace('Infinity', '∞')
  const [mantissa, exponent] = Math.abs(value).toExponential().split('e')
  const kept = Number(exponent) + 1 + mostDecimals
  const digits = mantissa.replace('.', '').padEnd(kept + 1, '0')
  const scaled = kept < 0 ? 0n : BigInt(digits.slice(0, kept)) + (digits[kept] >= '5' ? 1n : 0n)
  const text = String(scaled).padStart(mostDecimals + 1, '0')
  const point = text.length - mostDecimals
  const whole = text.slice(0, point).replace(/\B(?=(\d{3})+$)/g, ',')
  const decimals = text.slice(point).replace(/0+$/, '').padEnd(fewestDecimals, '0')
  return `${value < 0 && scaled > 0n ? '-' : ''}${whole}${decimals && '.'}${decimals}`
}

export function fixed(value: number, decimals = 2): string {
  return format(value, decimals, decimals)
}

/** A figure for a sentence: no trailing zeros, and a small amount never reads as 0. */
export function figure(value: number): string {
  return format(value, 0, Math.abs(value) < 0.1 ? 6 : 2)
}

export function megawatts(value: number): string {
  return `${figure(value)} MW`
}

export function megawattHours(value: number): string {
  return `${figure(value)} MWh`
}

export function hoursText(hours: number): string {
  return `${figure(hours)} ${figure(hours) === '1' ? 'hour' : 'hours'}`
}

export function money(value: number, currency = '$', decimals = 2): string {
  const amount = fixed(Math.abs(value), decimals)
  const sign = value < 0 && /[1-9]/.test(amount) ? '-' : ''
  return currency.length === 1 ? `${sign}${currency}${amount}` : `${sign}${amount} ${currency}`.trim()
}

/** Rounds up, so that a proven gap is never shown smaller than it is. */
export function gapText(percent: number): string {
  const decimals = percent >= 0.1 ? 2 : percent >= 0.01 ? 3 : 4
  const scale = 10 ** decimals
  return `${fixed(Math.ceil(percent * scale - 1e-9) / scale, decimals)}%`
}

export function counted(count: number, noun: string): string {
  return `${fixed(count, 0)} ${noun}${count === 1 ? '' : 's'}`
}

/** "A, B and C", cut short after a few. */
export function listed(items: readonly string[], most = 6): string {
  if (items.length > most) return `${items.slice(0, most).join(', ')} and ${items.length - most} more`
  return items.length > 1 ? `${items.slice(0, -1).join(', ')} and ${items.at(-1)}` : items.join('')
}

export function periodNoun(periodMinutes = 60): 'hour' | 'period' {
  return periodMinutes === 60 ? 'hour' : 'period'
}

export function capitalised(text: string): string {
  return text.charAt(0).toUpperCase() + text.slice(1)
}

export interface Day {
  periodMinutes?: number
  labels?: string[]
}

/** A period's label without the date that all share, or nothing if it has no label. */
export function shortLabel({ labels }: Day, period: number): string {
  return labels?.[period]?.replace(/^\d{4}-\d\d-\d\d /, '').replace(' (repeat)', '*') ?? ''
}

/** The label that tells a period from the others, with its date if the case has several. Nothing if it only repeats the number. */
function periodLabel(day: Day, period: number): string {
  const dateOf = (label = ''): string | undefined => /^\d{4}-\d\d-\d\d /.exec(label)?.[0]
  const { labels = [] } = day
  const date = dateOf(labels[0]) === dateOf(labels.at(-1)) ? '' : (dateOf(labels[period]) ?? '')
  const label = `${date}${shortLabel(day, period)}`.trim()
  return /^(?:h|hour|period)?\s*0*(\d+)$/i.exec(label)?.[1] === `${period + 1}` ? '' : label
}

/** " (17:00)" for a period that has a label. Hour 18 starts then, and would otherwise be looked for at 18:00. */
export function clockNote(day: Day, period: number): string {
  const label = periodLabel(day, period)
  return label && ` (${label})`
}

/** "hour 18 (17:00)", for a zero-based period. */
export function periodName(day: Day, period: number): string {
  return `${periodNoun(day.periodMinutes)} ${period + 1}${clockNote(day, period)}`
}

/** "17:00" where the day is labelled by the clock, and the period's whole name otherwise. */
export function briefPeriodName(day: Day, period: number): string {
  const label = periodLabel(day, period)
  return /\d:\d\d/.test(label) ? label : periodName(day, period)
}

/** "hours 2 (01:00) to 5 (04:00)", for zero-based periods. Both are included. */
export function periodSpan(day: Day, first: number, last: number): string {
  if (first === last) return periodName(day, first)
  return `${periodNoun(day.periodMinutes)}s ${first + 1}${clockNote(day, first)} to ${last + 1}${clockNote(day, last)}`
}
