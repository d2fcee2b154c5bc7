import { listIn } from '../../shared/editing/draft.ts'
import { counted } from '../../shared/format.ts'
import { measureOf, UNIT_FIELDS, type UnitField } from '../../shared/model/fields.ts'
import type { Draft } from '../../shared/records.ts'
import type { RecordField } from '../grid/RecordGrid.vue'

const WIDTHS: Partial<Record<UnitField, number>> = {
  name: 96,
  pmin: 56,
  pmax: 56,
  c0: 88,
  c1: 74,
  c2: 88,
  c3: 68,
  rampDown: 82,
  initial: 56,
  fuel: 56,
  variableCost: 90,
  reserve: 92,
}
const LISTS = { points: 'point', bands: 'band', zones: 'zone', limits: 'limit', forecast: 'forecast value' }

function unitField(key: UnitField, currency: string): RecordField {
  const field = UNIT_FIELDS[key]
  const type = field.quantity === 'text' || field.quantity === 'flag' ? field.quantity : 'number'
  return {
    key,
    type,
    title: field.title,
    subtitle: measureOf(field, currency),
    help: field.help,
    width: WIDTHS[key] ?? 66,
    align: type === 'text' ? 'left' : 'right',
  }
}

function otherParts(unit: Draft): string {
  const lists = Object.entries(LISTS).filter(([key]) => listIn(unit, key).length > 0)
  return [
    ...lists.map(([key, noun]) => counted(listIn(unit, key).length, noun)),
    ...(unit.emission ? ['emissions'] : []),
  ].join(', ')
}

/** The grid's columns, from the table of fields. Lists are summed up in the last, and edited in the unit's panel. */
export function unitFields(currency: string): RecordField[] {
  const keys = (Object.keys(UNIT_FIELDS) as UnitField[]).filter((key) => UNIT_FIELDS[key].quantity !== 'list')
  const rest: RecordField = {
    key: 'more',
    type: 'summary',
    title: 'Also has',
    width: 130,
    align: 'left',
    summary: otherParts,
    help: 'Edit these in the panel below.',
  }
  return [...keys.map((key) => unitField(key, currency)), rest]
}

export function numberField(key: string, title: string, subtitle = '', width = 74): RecordField {
  return { key, title, subtitle, width, type: 'number' }
}
