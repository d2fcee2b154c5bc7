import { SIZE_LIMITS } from '../../../shared/model/case.ts'
import { InputError, messageOf, type Problem } from '../../../shared/problems.ts'
import { isBlankRow, type Table } from '../../../shared/tables/table.ts'
import { isPglib, readPglib } from '../pglib.ts'
import { decodeText } from './decode.ts'

const MOST_TEXT_ROWS = 250_000

/** A file, opened as far as its kind allows without knowing what it is for. */
export type Source = { notes: Problem[] } & (
  { format: 'json'; data: unknown } | { format: 'matpower'; text: string } | { format: 'tables'; tables: Table[] }
)

export function requireAllowedSize(byteCount: number): void {
  if (byteCount > SIZE_LIMITS.fileBytes) throw new InputError('The file is larger than the limit of 50 MB.')
}

function startsWith(bytes: Uint8Array, signature: number[]): boolean {
  return signature.every((byte, index) => bytes[index] === byte)
}

/** `JSON.parse` keeps the last of two equal keys, which would silently drop a limit. */
function requireDistinctKeys(text: string): void {
  const open: Set<string>[] = []
  for (const { 0: token, 1: key, 2: colon, index } of text.matchAll(/("[^"\\]*(?:\\.[^"\\]*)*")(\s*:)?|[{}]/g)) {
    if (token === '{') open.push(new Set())
    else if (token === '}') open.pop()
    else if (colon && open.at(-1)?.has(key)) {
      const place = `line ${text.slice(0, index).split('\n').length}`
      throw new InputError([{ place, message: `${key} is given twice in one object. Keep one.` }])
    } else if (colon) open.at(-1)?.add(key)
  }
}

function parseJson(text: string): unknown {
  let data: unknown
  try {
    data = JSON.parse(text)
  } catch (error) {
    throw new InputError(`This is not valid JSON: ${messageOf(error).replace(/\s+/g, ' ')}.`)
  }
  requireDistinctKeys(text)
  return data
}

function jsonSource(text: string, notes: Problem[]): Source {
  const data = parseJson(text)
  const read = isPglib(data) ? readPglib(data, text) : { data, notes: [] }
  return { format: 'json', data: read.data, notes: [...notes, ...read.notes] }
}

function requireFewEnoughRows(text: string): void {
  let rows = 0
  for (let at = text.indexOf('\n'); at >= 0; at = text.indexOf('\n', at + 1)) rows++
  if (rows > MOST_TEXT_ROWS)
    throw new InputError('The file has more than the limit of 250,000 rows. Keep only the days that are needed.')
}

/** Tells a file's kind by its content, and by its name only where the content could be either. */
export async function openSource(fileName: string, bytes: Uint8Array, encoding?: string): Promise<Source> {
  requireAllowedSize(bytes.length)
  if (startsWith(bytes, [0xd0, 0xcf, 0x11, 0xe0])) {
    throw new InputError(
      'This is an old .xls workbook, or one with a password. In Excel choose File, Save As, and "Excel Workbook (.xlsx)", without a password.',
    )
  }
  if (startsWith(bytes, [0x50, 0x4b, 0x03, 0x04]))
    return { format: 'tables', tables: await (await import('./workbook.ts')).readWorkbook(bytes), notes: [] }

  const { text, notes } = decodeText(bytes, encoding)
  if (text.trim() === '') throw new InputError('The file is empty.')
  if (/\.json$/i.test(fileName) || /^\s*\{\s*"/.test(text)) return jsonSource(text, notes)
  if (/\.m$/i.test(fileName) || /^[ \t]*mpc\.gen\s*=/m.test(text)) return { format: 'matpower', text, notes }
  requireFewEnoughRows(text)
  const { parseDelimited } = await import('../../../shared/tables/delimited.ts')
  const table = parseDelimited(text)
  if (table.rows.every(isBlankRow)) throw new InputError('The file holds no values.')
  return { format: 'tables', tables: [table], notes }
}
