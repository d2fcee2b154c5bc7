import { parentPort, workerData } from 'node:worker_threads'
import readWorkbook from 'read-excel-file/node'
import type { Cell, Table } from '../../../shared/tables/table.ts'

const MINUTE_MS = 60_000

/** Dates are written as a text file would have them, so that one reader serves both. */
function cellOf(value: unknown): Cell {
  if (typeof value === 'number' || typeof value === 'string') return value
  if (typeof value === 'boolean') return String(value)
  if (!(value instanceof Date) || Number.isNaN(value.getTime())) return ''
  // A workbook's times are fractions of a day, a hair off the minute. They carry no zone, and are read as UTC.
  const minutes = Math.round(value.getTime() / MINUTE_MS)
  const stamp = new Date(minutes * MINUTE_MS).toISOString()
  if (value.getUTCFullYear() > 1904) return `${stamp.slice(0, 10)} ${stamp.slice(11, 16)}`
  return stamp.slice(0, 16) === '1899-12-31T00:00' ? '24:00' : stamp.slice(11, 16)
}

const sheets = await readWorkbook(Buffer.from(workerData as Uint8Array), { trim: false })
const tables: Table[] = sheets.map(({ sheet, data }) => ({ sheet, rows: data.map((row) => row.map(cellOf)) }))
parentPort?.postMessage(tables)
