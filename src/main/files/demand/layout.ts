import { range } from '../../../shared/numbers.ts'
import { isFigure, isNoValue } from '../../../shared/tables/figures.ts'
import { filledCount, isBlankRow, textOf, type Cell } from '../../../shared/tables/table.ts'
import { bodyRows } from '../read/body.ts'
import { headerNames, isRowOfMeasures, parseHeader } from '../read/headers.ts'
import type { TableReader } from '../read/table-reader.ts'
import { parseStamp } from './stamps.ts'

/** One value of one series, with the words that say when it is. */
export interface Reading {
  row: number
  column: number
  series: string
  /** The header that gives its unit of measure. */
  header: string
  /** A date, a date and time, a time, or a period's number; or a day's name. Any may be empty. */
  date: string
  time: string
  dayName: string
  zone: string
}

export interface Layout {
  readings: Reading[]
  /** The headers of the columns that say when, which may tell hour-ending from hour-beginning. */
  timeHeader: string
}

const PERIOD_KEY =
  /^(?:hours?|hrs?|h|he|hb|t|time|timestep|step|periods?|interval|slot|(?:hour|period|interval)(?:ending|beginning|starting|ofday|no|number|index|id)|(?:settlement|trading|time)(?:period|interval)|stunde|heure|hora)$/
const ROW_NUMBER_KEY = /^(?:|index|no|nr|sno|slno|row|unnamed0)$/
const PERIOD_LABEL = /^(?:he|hb|hour|hr|h|t|p|period)?\s*(\d{1,3})$/i
const SHORTEST_ROW_OF_PERIODS = 4

const isStamp = (cell: Cell | undefined): boolean => typeof cell === 'string' && parseStamp(cell) !== undefined

export function periodNumber(text: string): number {
  return Number(PERIOD_LABEL.exec(text.trim().replace(/[.,]0+$/, ''))?.[1] ?? NaN)
}

function countsUp(cells: (Cell | undefined)[]): boolean {
  const numbers = cells.map((cell) => periodNumber(textOf(cell)))
  return (
    numbers[0] <= 1 &&
    numbers.every((number, index) => index === 0 || (number > numbers[index - 1] && number <= numbers[index - 1] + 2))
  )
}

/** The columns of a row that name periods, as in "Date, 1, 2, … 24", if it is such a row. */
function periodColumns(row: Cell[], below: Cell[]): number[] {
  const columns = range(0, row.length).filter(
    (column) => periodNumber(textOf(row[column])) >= 0 || (isStamp(row[column]) && /:|m/i.test(textOf(row[column]))),
  )
  const cells = columns.map((column) => row[column])
  const hasOwnTime = row.some(
    (cell, column) =>
      !columns.includes(column) && PERIOD_KEY.test(parseHeader(textOf(cell)).key) && isFigure(below[column]),
  )
  const labelled = columns.length > 1 && PERIOD_KEY.test(parseHeader(textOf(row[0])).key)
  const named = (columns.length >= SHORTEST_ROW_OF_PERIODS || labelled) && (countsUp(cells) || cells.every(isStamp))
  return named && !hasOwnTime ? columns : []
}

function acrossRows(reader: TableReader, headerRow: number, columns: number[]): Layout {
  const { rows } = reader.table
  reader.headerRow = headerRow
  reader.headers = rows[headerRow].map(textOf)
  const corner = reader.headers.slice(0, columns[0]).join(' ')
  const readings = bodyRows(reader, headerRow + 1, columns, true).flatMap((row) => {
    const labels = range(0, columns[0]).map((column) => reader.text(row, column))
    const date = labels.find(isStamp) ?? ''
    const name = labels.filter((label) => label !== date && label !== '').join(' ')
    const isDay = /^day$/i.test(corner)
    const last = columns.findLast((column) => !isNoValue(rows[row][column])) ?? -1
    // A column for the 25th hour is blank on all days but one.
    const used = date
      ? columns.filter((column) => column <= last || periodNumber(reader.headers[column]) < 25)
      : columns
    return used.map((column) => ({
      row,
      column,
      series: isDay ? '' : name,
      header: `${name} ${corner}`,
      date,
      time: reader.headers[column],
      dayName: isDay ? name : '',
      zone: '',
    }))
  })
  for (const column of columns) reader.uses[column] = 'demand'
  return { readings, timeHeader: `${corner} ${reader.headers[columns[0]].replace(/\d/g, '')}` }
}

function alongOneRow(reader: TableReader, row: number): Layout {
  const cells = reader.table.rows[row]
  const [first, last] = [cells.findIndex(isFigure), cells.findLastIndex((cell) => textOf(cell) !== '')]
  const header = cells.slice(0, first).map(textOf).join(' ')
  const blank = { series: '', header, date: '', time: '', dayName: '', zone: '' }
  return { readings: range(first, last + 1).map((column) => ({ row, column, ...blank })), timeHeader: '' }
}

type Role = 'year' | 'month' | 'day' | 'date' | 'time' | 'minute' | 'zone' | 'label' | 'value' | 'skip'

function roleOf(header: string, cells: (Cell | undefined)[], hasHeader: boolean, isFirst: boolean): Role {
  const { key } = parseHeader(header)
  const filled = cells.filter((cell) => !isNoValue(cell))
  const mostly = (holds: (cell: Cell | undefined) => boolean): boolean =>
    2 * filled.filter(holds).length > filled.length
  if (filled.length === 0) return /demand|load/.test(key) ? 'value' : 'skip'
  if (mostly(isStamp)) return mostly((cell) => parseStamp(textOf(cell))?.date !== undefined) ? 'date' : 'time'
  if (key === 'year' || key === 'month' || key === 'day' || key === 'minute') return key
  if (/^(?:timezone|tz|utcoffset|dstflag)$/.test(key)) return 'zone'
  if (PERIOD_KEY.test(key) || /date|time/.test(key)) return 'time'
  if (isFirst && (!hasHeader || ROW_NUMBER_KEY.test(key)) && countsUp(filled.slice(0, 3)))
    return hasHeader ? 'skip' : 'time'
  return mostly(isFigure) ? 'value' : 'label'
}

function downColumns(reader: TableReader, firstData: number): Layout {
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
  const { headers } = reader
  const body = bodyRows(reader, firstData, range(0, headers.length))
  const sample = body.slice(0, 200)
  const roles = headers.map((header, column) =>
    roleOf(
      header,
      sample.map((row) => rows[row][column]),
      wideEnough,
      column === 0 && headers.length > 1,
    ),
  )
  const all = (role: Role): number[] => range(0, roles.length).filter((column) => roles[column] === role)
  // Of a UTC and a local stamp, the local one says which day it is; of a start and an end, the start is plain.
  const preferred = (role: Role): number =>
    all(role).toSorted((a, b) => Number(/utc|gmt/i.test(headers[a])) - Number(/utc|gmt/i.test(headers[b])))[0] ?? -1
  const [year, month, day, date, minute, zone] = (['year', 'month', 'day', 'date', 'minute', 'zone'] as const).map(
    preferred,
  )
  const dateHasTime = sample.some((row) => Boolean(parseStamp(reader.text(row, date))?.minute))
  const time = dateHasTime ? -1 : preferred('time')
  const whenOf = (row: number): Pick<Reading, 'date' | 'time' | 'dayName' | 'zone'> => {
    const inParts = [year, month, day].every((column) => column >= 0)
    return {
      date:
        inParts && date < 0
          ? [year, month, day].map((column) => reader.text(row, column)).join('-')
          : reader.text(row, date),
      time:
        minute < 0 || time < 0
          ? reader.text(row, time)
          : `${reader.text(row, time)}:${reader.text(row, minute).padStart(2, '0')}`,
      dayName:
        inParts || date >= 0
          ? ''
          : [month, day]
              .map((column) => reader.text(row, column))
              .filter(Boolean)
              .join('-'),
      zone: reader.text(row, zone),
    }
  }

  // A label that takes several values at one time splits the rows into series, as a row for each zone does.
  const firstWhen = JSON.stringify(whenOf(body[0]))
  const sameTime = time < 0 && date < 0 ? [] : body.filter((row) => JSON.stringify(whenOf(row)) === firstWhen)
  const splitter = all('label').find((column) => new Set(sameTime.map((row) => reader.text(row, column))).size > 1)
  for (const column of [year, month, day, date, time, minute, zone]) if (column >= 0) reader.uses[column] = 'time'
  if (splitter !== undefined) reader.uses[splitter] = 'series'
  const values = all('value')
  const readings = body.flatMap((row) => {
    const when = whenOf(row)
    const series = splitter === undefined ? '' : reader.text(row, splitter)
    return values.map((column) => ({ row, column, series, header: headers[column] || `${column + 1}`, ...when }))
  })
  return { readings, timeHeader: headers[time >= 0 ? time : date] ?? '' }
}

/** Finds where the demand lies in a table: down columns, across rows under period names, or along a single row. */
export function findLayout(reader: TableReader): Layout {
  const { rows } = reader.table
  const filled = range(0, rows.length).filter((row) => !isBlankRow(rows[row]))
  const isData = (row: number): boolean => {
    const words = rows[row].filter((cell) => !isNoValue(cell) && !isFigure(cell) && !isStamp(cell)).map(textOf)
    const namesTime = words.some(
      (word) => PERIOD_KEY.test(parseHeader(word).key) || /^(?:date|year|time ?stamp)/i.test(word),
    )
    return (
      rows[row].some((cell) => isFigure(cell) || isStamp(cell)) &&
      !namesTime &&
      !words.some((word) => word.endsWith(':'))
    )
  }
  for (const [position, row] of filled.slice(0, 30).entries()) {
    const columns = position + 1 < filled.length ? periodColumns(rows[row], rows[filled[position + 1]]) : []
    if (columns.length > 0) return acrossRows(reader, row, columns)
    if (isData(row) && rows[row].some(isFigure)) break
  }
  const dataRows = filled.slice(0, 200).filter(isData)
  // A title may hold a date or a year, but it is narrower than the data, and a header follows it.
  const firstData = dataRows.find(
    (row, index) => filled[filled.indexOf(row) + 1] === dataRows[index + 1] || dataRows.length === 1,
  )
  if (firstData === undefined)
    return reader.refuse('No demand figures were found. Give a column of MW, with a row for each period.')
  const isOneRow =
    dataRows.length === 1 &&
    rows[firstData].filter(isFigure).length > 2 &&
    filled.every((row) => row >= firstData || filledCount(rows[row]) === 1)
  return isOneRow ? alongOneRow(reader, firstData) : downColumns(reader, firstData)
}
