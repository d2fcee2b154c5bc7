import type { ColumnField } from '../../../shared/model/fields.ts'
import { largest, smallest } from '../../../shared/numbers.ts'
import type { Header } from '../read/headers.ts'
import { parseRate } from '../read/measures.ts'
import type { TableReader } from '../read/table-reader.ts'
import type { FleetColumns } from './columns.ts'

/** Below this rating, figures of less than 1 may well be MW. */
const LARGE_UNIT_MW = 50

interface Evidence {
  has(field: ColumnField): boolean
  key(field: ColumnField): string
  measure(field: ColumnField): string
  least(field: ColumnField): number
  most(field: ColumnField): number
  /** Whether a column gives the cost of a MWh in some way other than by this field. */
  hasCurveBeside(field: ColumnField): boolean
}

const looksLikeShares = (field: ColumnField) => (it: Evidence) =>
  it.measure(field) === '' && it.most(field) > 0 && it.most(field) <= 1 && it.most('pmax') >= LARGE_UNIT_MW

/** Headers that name one thing over figures that look like another. Each cure is a way to map the column. */
const DOUBTS: { field: ColumnField; applies(it: Evidence): boolean; doubt: string; cure: string }[] = [
  {
    field: 'pmin',
    applies: (it) => looksLikeShares('pmin')(it) && it.most('pmin') < 1,
    doubt: 'may hold shares of the maximum, and not MW',
    cure: 'pminShare',
  },
  ...(['rampUp', 'rampDown', 'ramp'] as const).map((field) => ({
    field,
    applies: looksLikeShares(field),
    doubt: 'may hold shares of the maximum, and not MW per hour. Put its unit in the header, such as (pu/min)',
    cure: 'none',
  })),
  {
    field: 'initial',
    applies: (it) => it.measure('initial') === '' && it.least('initial') < 0 && !(it.least('pmin') < 0),
    doubt: 'has negative values, so it may be hours on and off, and not MW',
    cure: 'none',
  },
  {
    field: 'c2',
    applies: (it) =>
      it.most('c2') > it.most('c0') &&
      it.most('c2') > it.most('c1') &&
      it.most('c1') > 0 &&
      it.most('pmax') >= LARGE_UNIT_MW,
    doubt: 'is far too large for a quadratic term, so the coefficients may be in the other order',
    cure: 'c0',
  },
  {
    field: 'c3',
    applies: (it) => !it.has('c0') && it.most('c3') > 0 && it.most('c2') >= 1,
    doubt: 'is very large for a cubic term, and there is no c0, so c1, c2 and c3 may be a quadratic',
    cure: 'c0',
  },
  {
    field: 'c1',
    applies: (it) => it.key('c1') === 'price' && it.measure('c1') === '' && it.has('heatRate') && !it.has('fuelPrice'),
    doubt: 'stands beside a heat rate, so it may be the price of the fuel',
    cure: 'fuelPrice',
  },
  {
    field: 'heatRate',
    applies: (it) => !it.has('fuelPrice') && !it.hasCurveBeside('heatRate') && it.most('heatRate') > 0,
    doubt: 'needs a fuel price. Add one in a column "Fuel price"',
    cure: 'none',
  },
  {
    field: 'c0',
    applies: (it) => !it.hasCurveBeside('c0') && !it.has('variableCost') && it.most('c0') > 0,
    doubt: 'is the only cost that was recognised, so energy would be free. Another column may hold the cost per MWh',
    cure: 'c1',
  },
  {
    field: 'count',
    applies: (it) => !/^p|max|unit|size/.test(it.key('pmax')) && it.most('count') > 1,
    doubt: 'would multiply the capacity, which may already be that of all the units together',
    cure: 'none',
  },
]

const CURVES = ['c1', 'c2', 'points', 'bands', 'costFormula', 'heatFormula', 'heatRate', 'efficiency'] as const

/** Refuses what would most likely be misread. A column that the user has mapped is taken at their word. */
export function raiseDoubts(reader: TableReader, { fields, points, chosen }: FleetColumns, rows: number[]): void {
  const header = (field: ColumnField): Header => reader.header(fields.get(field) ?? -1)
  const values = (field: ColumnField): number[] => {
    const factor = parseRate(header(field).measure)?.factor ?? 1
    return rows.map((row) => factor * reader.peek(row, fields.get(field) ?? -1))
  }
  const evidence: Evidence = {
    has: (field) => fields.has(field),
    key: (field) => header(field).key,
    measure: (field) => header(field).measure,
    least: (field) => smallest(values(field)),
    most: (field) => largest([0, ...values(field).map(Math.abs)]),
    hasCurveBeside: (field) => points.length > 0 || CURVES.some((other) => other !== field && fields.has(other)),
  }
  for (const { field, applies, doubt, cure } of DOUBTS) {
    const column = fields.get(field)
    if (column === undefined || chosen.has(field) || !applies(evidence)) continue
    const flags = [cure, field].map((each) => `--map ${each}=HEADER`).join(' or ')
    reader.fault(undefined, column, `${doubt}. Say what it is (${flags}).`)
  }
}
