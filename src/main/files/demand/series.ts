import { listed } from '../../../shared/format.ts'
import { largest, smallest, sum } from '../../../shared/numbers.ts'
import { keyOf, parseHeader } from '../read/headers.ts'
import { powerScale } from '../read/measures.ts'
import { question, type TableReader } from '../read/table-reader.ts'
import type { Reading } from './reading.ts'

const DEMAND = /demand|load|^pd|last\b|verbrauch|cons[uo]m|charge|carga|^(?:nd|tsd)$/i
// The short words must end there, as zones have names such as Windsor and Tempe.
const OTHER_QUANTITY =
  /price|rrp|lmp|\p{Sc}|°|humid|reserve|solar|\bpv\b|generation|interchange|mvar|freq|%|(?:^|[^a-z]|pt)id\b|weekday no|wh?[ _]?th\b|capacity|\b(?:[km]va|kv|amps?|pf)\b|volt|current|reactive|^q[_ ]|factor|response|shed|batter|discharge|cooling|thermal|(?:cost|temp|wind|heat|flow|loss|[ei][xm]port)(?:e?s|erature|ing|speed|power|farm|gen|mw)?(?![a-z])/iu
const ALTERNATIVE =
  /forecast|actual|ahead|estimat|predict|measured|scenario|case|plan|\b(?:low|high|base|min|max|avg|mean|net|gross|old|new|p\d0)\b|summer|winter|spring|autumn|fall|week|holiday|day\b|\b(?:19|20)\d\d\b|\d[-/.]\d/i
const CALENDAR_OR_MARKET =
  /\b(?:mon|tue|wed|thu|fri|sat|sun|jan|feb|mar|apr|may|june?|july?|aug|sept?|oct|nov|dec|january|february|march|april|august|\w+[mo]ber|da|rt|nd|tsd|real|ist)\b|market|residual|pr[eé]vis|progn|program|schedul|observ|meter|adjust|model/i
const PLACE =
  /zone|area|region|bus|node|feeder|station|site|north|south|east|west|central|\d|(?:^|[\s_])\p{L}(?:$|[\s_])/iu
/** Parts of a demand seldom stay this close to each other all day. */
const LOOK_ALIKE_RATIO = 1.25
const PLAIN_DEMAND =
  /^(?:electric\w*|power|hourly|net)?(?:demand|load|last|verbrauch|cons[uo]m\w*|charge|carga|pd)+(?:mw)?$/
const TOTAL = /total|system|sum\b|overall|gesamt/i
const TOTAL_TOLERANCE = 2e-3

/** The series' values at their first times, where all have one. */
function samplesOf(reader: TableReader, lists: Reading[][]): number[][] {
  const valueOf = (reading: Reading | undefined): number => (reading ? reader.peek(reading.row, reading.column) : NaN)
  const samples = lists[0].slice(0, 48).map((_, index) => lists.map((list) => valueOf(list[index])))
  return samples.filter((values) => values.every(Number.isFinite))
}

/** Whether these are versions of one demand, by their names, by their units, or by being all but equal. */
function areAlternatives(reader: TableReader, series: Map<string, Reading[]>, names: string[]): boolean {
  const words = names.map((name) => name.replaceAll('_', ' '))
  if (words.some((name) => ALTERNATIVE.test(name) || CALENDAR_OR_MARKET.test(name))) return true
  if (new Set(names.map((name) => powerScale(parseHeader(name).measure) ?? 1)).size > 1) return true
  const samples = samplesOf(
    reader,
    names.map((name) => series.get(name) ?? []),
  )
  return (
    !words.every((name) => PLACE.test(name)) &&
    samples.every((values) => largest(values) <= LOOK_ALIKE_RATIO * smallest(values))
  )
}

/** The one of these series that is the sum of the others at every time. */
function totalAmong(reader: TableReader, series: Map<string, Reading[]>): string | undefined {
  if (series.size < 3) return undefined
  const whole = samplesOf(reader, [...series.values()])
  // Zone 3 is not the total of zones 1 and 2, even with half of the load.
  const stems = [...series.keys()].map((name) => name.replace(/\d+|(?<![^\s_])\p{L}(?![^\s_])/gu, '#'))
  return [...series.keys()].find(
    (_, index) =>
      stems.indexOf(stems[index]) === stems.lastIndexOf(stems[index]) &&
      whole.length > 0 &&
      whole.every((values) => Math.abs(2 * values[index] - sum(values)) <= TOTAL_TOLERANCE * values[index]),
  )
}

function named(reader: TableReader, names: string[], wanted: string): string[] | undefined {
  const one = (text: string): string | undefined => {
    const tests = [
      (name: string): boolean => name === text,
      (name: string): boolean => [keyOf(name), parseHeader(name).key].includes(keyOf(text)),
      (name: string): boolean => keyOf(text) !== '' && keyOf(name).includes(keyOf(text)),
    ]
    const matches = tests.map((test) => names.filter(test)).find((found) => found.length > 0) ?? []
    if (matches.length > 1)
      reader.refuse(`"${text}" fits ${listed(matches)}. Give more of the name.`, question('column', matches))
    return matches[0]
  }
  const parts = names.includes(wanted) ? [one(wanted)] : wanted.split('+').map((part) => one(part.trim()))
  return parts.every((part) => part !== undefined) ? [...new Set(parts)] : undefined
}

/** Picks the series that make the demand: the one there is, a total, or zones to add up. Alternatives are asked about. */
function chooseAmong(reader: TableReader, series: Map<string, Reading[]>, wanted: string | undefined): string[] {
  const names = [...series.keys()]
  if (names.length === 1) return names
  const plausible = names.filter((name) => !OTHER_QUANTITY.test(name))
  const worded = plausible.filter((name) => DEMAND.test(name))
  const candidates = worded.length > 0 ? worded : plausible
  const asked = question('column', {
    ...(candidates.length > 1 && { sum: `The sum of ${listed(candidates, 3)}` }),
    ...Object.fromEntries(names.map((name) => [name, name])),
  })
  const chosen =
    wanted === undefined
      ? undefined
      : wanted === 'sum' && !series.has('sum')
        ? candidates
        : named(reader, names, wanted)
  const trueTotal = totalAmong(reader, new Map([...series].filter(([name]) => candidates.includes(name))))
  const namedTotals = candidates.filter((name) => TOTAL.test(name))
  const total = trueTotal ?? (namedTotals.length === 1 ? namedTotals[0] : undefined)
  // Beside "Industrial load", "Residential" may be a part of the demand too.
  const isPartial =
    worded.length === 1 && plausible.length > 1 && !total && !PLAIN_DEMAND.test(parseHeader(worded[0]).key)
  const isOpen =
    candidates.length === 0 ||
    isPartial ||
    (!trueTotal && candidates.length > 1 && areAlternatives(reader, series, candidates))
  if (!chosen && isOpen) {
    reader.refuse(
      `${listed(names.map((name) => `"${name}"`))} may be alternatives, and not parts of one demand. Choose one, or the parts to add up.`,
      asked,
    )
  }
  reader.choices.push(asked)
  const used = chosen ?? (total ? [total] : candidates)
  const others = names.filter((name) => !used.includes(name))
  if (used.length > 1)
    reader.note(
      `The demand is the sum of ${listed(
        used.map((name) => `"${name}"`),
        12,
      )}.`,
      chosen ? undefined : asked,
    )
  if (others.length > 0)
    reader.note(
      `The demand is ${used.length > 1 ? 'without' : `"${used[0]}". Not used:`} ${listed(
        others.map((name) => `"${name}"`),
        12,
      )}.`,
    )
  return used
}

/** The readings of each series that goes into the demand. */
export function chooseSeries(reader: TableReader, readings: Reading[]): Reading[][] {
  const inRows = readings.some(({ series }) => series !== '')
  const acrossRows = reader.uses.includes('demand')
  const headerOf = ({ header, column }: Reading): string =>
    reader.headers.indexOf(header) === reader.headers.lastIndexOf(header) ? header : `${header} (column ${column + 1})`
  const byColumn = Map.groupBy(readings, acrossRows ? () => '' : headerOf)
  const byRow = Map.groupBy(readings, ({ series }) => series)
  const wanted = reader.options.column
  const wantsColumn =
    wanted !== undefined &&
    !acrossRows &&
    (wanted === 'sum' ? !inRows : named(reader, [...byColumn.keys()], wanted) !== undefined)
  const wantsRow =
    wanted !== undefined &&
    !wantsColumn &&
    inRows &&
    (wanted === 'sum' || named(reader, [...byRow.keys()], wanted) !== undefined)
  if (wanted !== undefined && !wantsColumn && !wantsRow) {
    const names = [...byColumn.keys(), ...byRow.keys()].filter(Boolean)
    reader.refuse(
      `There is no series "${wanted}". The file has ${listed(
        names.map((name) => `"${name}"`),
        20,
      )}.`,
      question('column', names),
    )
  }
  return chooseAmong(reader, byColumn, wantsColumn ? wanted : undefined).flatMap((header) => {
    const inColumn = byColumn.get(header) ?? []
    if (!acrossRows && reader.headers.length > 0) reader.uses[inColumn[0].column] = 'demand'
    const series = Map.groupBy(inColumn, (reading) => reading.series)
    return chooseAmong(reader, series, wantsRow ? wanted : undefined).map((name) => series.get(name) ?? [])
  })
}
