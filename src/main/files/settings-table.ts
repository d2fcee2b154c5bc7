import { InputError } from '../../shared/problems.ts'
import { textOf, unguardText, type Cell, type Table } from '../../shared/tables/table.ts'

/** Opens the table below an exported fleet or profile, which holds whatever is not a column. */
export const SETTINGS_TITLE = 'Valvepoint settings'

/** A workbook's cell holds at most 32,767 characters. */
const LONGEST_CELL = 30_000

/** JSON in plain ASCII, which no spreadsheet or encoding changes. */
export function portableJson(value: unknown): string {
  return JSON.stringify(value).replace(
    /[^ -~]|_(?=x)/g,
    (letter) => `\\u${letter.charCodeAt(0).toString(16).padStart(4, '0')}`,
  )
}

/** A row for each setting, its value as JSON. A long value runs on in further rows of the same name. */
export function settingsRows(settings: Record<string, unknown>): Cell[][] {
  const rows = Object.entries(settings).flatMap(([key, value]) => {
    const parts = value === undefined ? [] : (portableJson(value).match(new RegExp(`.{1,${LONGEST_CELL}}`, 'g')) ?? [])
    return parts.map((part) => [key, part])
  })
  return [[], [SETTINGS_TITLE, 'value'], ...rows]
}

/** `undefined` if the table has no settings below it, as only Valvepoint's own exports have. */
export function readSettings({ rows }: Table): Record<string, unknown> | undefined {
  const title = rows.findLastIndex((row) => textOf(row[0]) === SETTINGS_TITLE && textOf(row[1]) === 'value')
  if (title < 0) return undefined
  const texts = new Map<string, string>()
  for (const [key, part] of rows.slice(title + 1)) {
    if (textOf(key) !== '') texts.set(textOf(key), (texts.get(textOf(key)) ?? '') + unguardText(String(part ?? '')))
  }
  const parse = (key: string, text: string): unknown => {
    try {
      return JSON.parse(text)
    } catch {
      throw new InputError([
        { place: `setting "${key}"`, message: 'is not valid JSON. Put text in double quotes, or remove the row.' },
      ])
    }
  }
  return Object.fromEntries([...texts].map(([key, text]) => [key, parse(key, text)]))
}
