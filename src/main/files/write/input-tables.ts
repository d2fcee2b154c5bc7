import type { Fleet, Profile, Unit } from '../../../shared/model/case.ts'
import { UNIT_FIELDS, type UnitField } from '../../../shared/model/fields.ts'
import type { Cell } from '../../../shared/tables/table.ts'
import { DEMAND_HEADERS } from '../demand/read-demand.ts'
import { portableJson, settingsRows } from '../settings-table.ts'

function cellOf(value: Unit[UnitField]): Cell {
  if (value === undefined) return ''
  if (typeof value === 'boolean') return value ? 'yes' : 'no'
  return typeof value === 'object' ? portableJson(value) : value
}

/** A column for each field that some unit has, with the fleet's own settings below. Reads back equal. */
export function fleetRows({ units, ...settings }: Fleet): Cell[][] {
  const fields = (Object.keys(UNIT_FIELDS) as UnitField[]).filter((field) =>
    units.some((unit) => unit[field] !== undefined),
  )
  const header = fields.map((field) => {
    const { quantity, measure } = UNIT_FIELDS[field]
    return quantity === 'power' || quantity === 'ramp' ? `${field} (${measure})` : field
  })
  return [header, ...units.map((unit) => fields.map((field) => cellOf(unit[field]))), ...settingsRows(settings)]
}

export function profileRows({ demand, labels, ...settings }: Profile): Cell[][] {
  const header = [DEMAND_HEADERS.period, ...(labels ? [DEMAND_HEADERS.label] : []), DEMAND_HEADERS.demand]
  const rows = demand.map((mw, period) => [period + 1, ...(labels ? [labels[period]] : []), mw])
  return [header, ...rows, ...settingsRows(settings)]
}
