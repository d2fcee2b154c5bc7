import { range } from '../../../shared/numbers.ts'
import { isFigure, isNoValue } from '../../../shared/tables/figures.ts'
import { filledCount, isBlankRow, textOf } from '../../../shared/tables/table.ts'
import { bodyRows } from '../read/body.ts'
import { headerNames, isRowOfMeasures, parseHeader } from '../read/headers.ts'
import type { TableReader } from '../read/table-reader.ts'
import { countsUp, isStamp, PERIOD_KEY, type Layout, type Reading } from './reading.ts'
import { parseStamp } from './stamps.ts'
import { intervalTimes, numericTimes } from './time-columns.ts'

const ROW_NUMBER_KEY = /^(?:|index|no|nr|sno|slno|row|unnamed0)$/
const ROWS_TO_SAMPLE = 200

type Role =
  'year' | 'month' | 'day' | 'date' | 'time' | 'minute' | 'zone' | 'duration' | 'count' | 'label' | 'value' | 'skip'
type When = Pick<Reading, 'date' | 'time' | 'dayName' | 'zone'>

interface Column {
  index: number
  header: string
  role: Role
  /** One for each row of the body. Those of a column of values are left unread. */
  texts: string[]
}

/** "Real-time load" and "Maritimes" are series. */
function namesTime(header: string): boolean {
  const { key, measure } = parseHeader(header)
  const isSeries = /demand|load/.test(key) || /^[kmg]w/.test(measure)
  return (
    PERIOD_KEY.test(key) ||
    (!isSeries &&
      /^(?:date|time)|(?:date|time|timestamp)$|\b(?:date|time)\b/i.test(`${key} ${header.replaceAll('_', ' ')}`))
  )
}

const countsRows = (texts: string[]): boolean =>
  texts.length > 2 &&
  ['0', '1'].includes(texts[0]) &&
  texts.every((text, index) => Number(text) === Number(texts[0]) + index)

function roleOf(header: string, texts: string[], hasHeader: boolean, isFirst: boolean): Role {
  const { key } = parseHeader(header)
  const filled = texts.slice(0, ROWS_TO_SAMPLE).filter((text) => !isNoValue(text))
  const mostly = (holds: (text: string) => boolean): boolean => 2 * filled.filter(holds).length > filled.length
  if (filled.length === 0) return /demand|load/.test(key) ? 'value' : 'skip'
  if (mostly(isStamp)) return mostly((text) => parseStamp(text)?.date !== undefined) ? 'date' : 'time'
  if (key === 'year' || key === 'month' || key === 'day' || key === 'minute') return key
  if (/^(?:timezone|tz|utcoffset|dstflag)$/.test(key)) return 'zone'
  if (/^(?:duration|length|noofhours|numberofhours)$/.test(key)) return 'duration'
  if (namesTime(header)) return 'time'
  if (/^(?:zone|area|region|bus|node)(?:id|no|number)?$/.test(key)) return 'label'
  if (isFirst && hasHeader && !ROW_NUMBER_KEY.test(key) && countsRows(filled)) return 'count'
  if (isFirst && (!hasHeader || ROW_NUMBER_KEY.test(key)) && countsUp(filled.slice(0, 3)))
    return hasHeader ? 'skip' : 'time'
  return mostly(isFigure) ? 'value' : 'label'
}

function findHeader(reader: TableReader, firstData: number): void {
  const { rows } = reader.table
  const above = range(0, firstData).filter((row) => !isBlankRow(rows[row]))
  const nearest = above.findLast(
    (row) => !isRowOfMeasures(rows[row]) || row === above[0] || filledCount(rows[row - 1]) < filledCount(rows[row]),
  )
  const wideEnough =
    nearest !== undefined &&
    (filledCount(rows[nearest]) > 1 || filledCount(rows[firstData]) < 2 || textOf(rows[nearest][0]) === '')
  reader.headerRow = wideEnough ? nearest : -1
  reader.headers = wideEnough ? headerNames(rows, nearest).names : rows[firstData].map(() => '')
}

function readColumns(reader: TableReader, body: number[]): Column[] {
  return reader.headers.map((header, index) => {
    const textsOf = (rows: number[]): string[] => rows.map((row) => reader.text(row, index))
    const roleFor = (texts: string[]): Role =>
      roleOf(header, texts, reader.headerRow >= 0, index === 0 && reader.headers.length > 1)
    const role = roleFor(textsOf(body.slice(0, ROWS_TO_SAMPLE)))
    const texts = role === 'value' || role === 'skip' ? [] : textsOf(body)
    const asStamp = role === 'time' ? numericTimes(header, texts) : undefined
    const stamps = asStamp && texts.map(asStamp)
    return { index, header, role: stamps ? roleFor(stamps) : role, texts: stamps ?? texts }
  })
}

/** Says when each row of the body is, and marks the columns that tell. */
function readTimes(reader: TableReader, columns: Column[], count: number): { whens: When[]; header: string } {
  // Of a UTC and a local stamp, the local one says which day it is; of a start and an end, the start is plain.
  const isUniversal = ({ header }: Column): number => Number(/utc|gmt/i.test(header))
  const all = (role: Role): Column[] =>
    columns.filter((column) => column.role === role).toSorted((a, b) => isUniversal(a) - isUniversal(b))
  const [year, month, day, date, minute, zone] = (['year', 'month', 'day', 'date', 'minute', 'zone'] as const).map(
    (role) => all(role).at(0),
  )
  const dateHasTime = date?.texts.slice(0, ROWS_TO_SAMPLE).some((text) => Boolean(parseStamp(text)?.minute))
  const [time, interval] = [0, 1].map((position) => (dateHasTime ? undefined : all('time').at(position)))
  const beginnings = time && interval && intervalTimes(time.texts, interval.texts)
  for (const column of [year, month, day, date, time, minute, zone, beginnings && interval])
    if (column) reader.uses[column.index] = 'time'

  const inParts = year && month && day
  let lastDate = ''
  const whens = range(0, count).map((index): When => {
    const joined = (parts: (Column | undefined)[]): string =>
      parts.flatMap((part) => part?.texts[index] || []).join('-')
    // Beside a column of times, merged cells leave the date on each day's first row alone.
    lastDate = joined(inParts && !date ? [year, month, day] : [date]) || (time ? lastDate : '')
    return {
      date: lastDate,
      time: beginnings?.[index] ?? `${joined([time])}${minute && time ? `:${joined([minute]).padStart(2, '0')}` : ''}`,
      dayName: inParts || date ? '' : joined([month, day]),
      zone: joined([zone]),
    }
  })
  return { whens, header: beginnings ? 'beginning' : ((time ?? date)?.header ?? '') }
}

function statedMinutes(reader: TableReader, columns: Column[], body: number[]): number | undefined {
  const duration = columns.find(({ role }) => role === 'duration')
  if (!duration) return undefined
  reader.uses[duration.index] = 'time'
  const other = duration.texts.findIndex((text) => text !== duration.texts[0])
  if (other >= 0)
    reader.fault(
      body[other],
      duration.index,
      'differs from the first. Periods are all of one length: give a row for each hour.',
    )
  const { measure } = parseHeader(duration.header)
  const length = Number(duration.texts[0].replace(',', '.'))
  const inMinutes = measure === '' ? length >= 5 && 60 % length === 0 : measure.startsWith('min')
  return length > 0 ? length * (inMinutes ? 1 : 60) : undefined
}

/** Demand with a row for each period, or for each period and zone. */
export function downColumns(reader: TableReader, firstData: number): Layout {
  findHeader(reader, firstData)
  const body = bodyRows(reader, firstData, range(0, reader.headers.length))
  const read = readColumns(reader, body)
  // A first column of 1, 2, 3 under an unknown header numbers the periods, unless something else does.
  const isTimed = read.some(({ role }) => role === 'time' || role === 'date')
  const columns = read.map((column): Column =>
    column.role === 'count' ? { ...column, role: isTimed ? 'skip' : 'time' } : column,
  )
  const { whens, header: timeHeader } = readTimes(reader, columns, body.length)

  // A label that takes several values at one time splits the rows into series, as a row for each zone does.
  const firstWhen = JSON.stringify(whens[0])
  const sameTime = whens.some(({ date, time }) => date !== '' || time !== '')
    ? range(0, body.length).filter((index) => JSON.stringify(whens[index]) === firstWhen)
    : []
  const splitter = columns.find(
    ({ role, texts }) => role === 'label' && new Set(sameTime.map((index) => texts[index])).size > 1,
  )
  if (splitter) reader.uses[splitter.index] = 'series'
  const values = columns.filter(({ role }) => role === 'value')
  const measures = columns.find(({ role, texts }) => role === 'label' && /^[kmg]wh?$/i.test(texts[0]))
  const other = measures?.texts.findIndex((text) => text !== measures.texts[0]) ?? -1
  if (other >= 0) reader.fault(body[other], measures?.index, 'differs from the first. Give all the demand in one unit.')
  const readings = body.flatMap((row, position) =>
    values.map(({ index, header }) => ({
      row,
      column: index,
      series: splitter?.texts[position] ?? '',
      header: header || `${index + 1}`,
      ...whens[position],
    })),
  )
  return {
    readings,
    timeHeader,
    statedMinutes: statedMinutes(reader, columns, body),
    statedMeasure: measures?.texts[0].toLowerCase(),
  }
}
