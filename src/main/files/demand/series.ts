import { listed } from '../../../shared/format.ts'
import { sum } from '../../../shared/numbers.ts'
import { keyOf, parseHeader } from '../read/headers.ts'
import { question, type TableReader } from '../read/table-reader.ts'
import type { Reading } from './layout.ts'

const DEMAND = /demand|load|^pd|last|verbrauch|consum|charge|carga/i
const OTHER_QUANTITY =
  /price|rrp|lmp|cost|\p{Sc}|temp|°|humid|reserve|wind|solar|\bpv\b|generation|interchange|mvar|freq|%|(?:^|[^a-z]|pt)id\b|weekday no/iu
const ALTERNATIVE =
  /forecast|actual|ahead|estimat|predict|measured|scenario|case|plan|\b(?:low|high|base|min|max|avg|mean|net|gross|old|new|p\d0)\b|summer|winter|spring|autumn|fall|week|holiday|day\b|\b(?:19|20)\d\d\b|\d[-/.]\d/i
const TOTAL = /total|system|sum\b|overall/i
const TOTAL_TOLERANCE = 2e-3

/** The one of these series that is the sum of the others at every time. */
function totalAmong(reader: TableReader, series: Map<string, Reading[]>): string | undefined {
  const lists = [...series.values()]
  if (lists.length < 3) return undefined
  const samples = lists[0]
    .slice(0, 48)
    .map((_, index) =>
      lists.map((list) => (list[index] ? reader.parse(reader.cell(list[index].row, list[index].column)) : NaN)),
    )
  const whole = samples.filter((values) => values.every(Number.isFinite))
  return [...series.keys()].find(
    (_, index) =>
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
  const total =
    totalAmong(reader, new Map([...series].filter(([name]) => plausible.includes(name)))) ??
    candidates.find((name) => TOTAL.test(name) && candidates.filter((other) => TOTAL.test(other)).length === 1)
  if (
    !chosen &&
    (candidates.length === 0 ||
      (!total && candidates.length > 1 && candidates.some((name) => ALTERNATIVE.test(name.replaceAll('_', ' ')))))
  ) {
    reader.refuse(
      `${listed(names.map((name) => `"${name}"`))} look like alternatives, not parts of one demand. Choose one.`,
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

function groupBy(readings: Reading[], nameOf: (reading: Reading) => string): Map<string, Reading[]> {
  const groups = new Map<string, Reading[]>()
  for (const reading of readings) {
    const group = groups.get(nameOf(reading))
    if (group) group.push(reading)
    else groups.set(nameOf(reading), [reading])
  }
  return groups
}

/** The readings of each series that goes into the demand. */
export function chooseSeries(reader: TableReader, readings: Reading[]): Reading[][] {
  const inRows = readings.some(({ series }) => series !== '')
  const acrossRows = reader.uses.includes('demand')
  const headerOf = ({ header, column }: Reading): string =>
    reader.headers.indexOf(header) === reader.headers.lastIndexOf(header) ? header : `${header} (column ${column + 1})`
  const byColumn = groupBy(readings, acrossRows ? () => '' : headerOf)
  const byRow = groupBy(readings, ({ series }) => series)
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
    const series = groupBy(inColumn, (reading) => reading.series)
    return chooseAmong(reader, series, wantsRow ? wanted : undefined).map((name) => series.get(name) ?? [])
  })
}
