import { computed, shallowRef, type Ref } from 'vue'
import { patched } from '../../shared/editing/draft.ts'
import { restrictionAt, withRestriction, type Restriction } from '../../shared/editing/timeline.ts'
import { figure } from '../../shared/format.ts'
import type { Case, Unit } from '../../shared/model/case.ts'
import { withConditions, type Conditions } from '../../shared/model/conditions.ts'
import { validateCase } from '../../shared/model/validate.ts'
import { range } from '../../shared/numbers.ts'
import { InputError } from '../../shared/problems.ts'
import { cellText, figureReader } from '../grid/cell-values.ts'
import type { CellEdit, GridCell, GridRange } from '../grid/types.ts'

type Entry = Conditions[number]

/** The unit's name and its initial output come before the periods. */
const FIRST_PERIOD_COLUMN = 2

function restrictionText({ off, pmin, pmax }: Restriction): string {
  if (off) return 'off'
  if (pmin !== undefined && pmin === pmax) return `=${figure(pmin)}`
  return [pmin !== undefined && `≥${figure(pmin)}`, pmax !== undefined && `≤${figure(pmax)}`].filter(Boolean).join(' ')
}

/** Reads "off", "≤200", ">100", "=150" or both bounds. A bare figure is a derate. */
function typedRestriction(text: string, readFigure: (text: string) => unknown): Restriction {
  if (/^\s*(?:o|off|out|x)\s*$/i.test(text)) return { off: true }
  const restriction: Restriction = {}
  for (const [, sign, digits] of text.replaceAll(/,(?=\d{3}\b)/g, '').matchAll(/\s*([≤≥<>]?=?)\s*([^\s≤≥<>=]*)/g)) {
    if (sign === '' && digits === '') continue
    const mw = readFigure(digits)
    if (typeof mw !== 'number')
      throw new InputError(`"${text}" is not understood. Type off, <200 for a derate, >100 for must-run, or =150.`)
    if (/^[≥>=]/.test(sign)) restriction.pmin = mw
    if (!/^[≥>]/.test(sign)) restriction.pmax = mw
  }
  return restriction
}

/** The day's conditions as a sheet of units by periods, with undo. */
export function useConditionsSheet(study: Readonly<Ref<Case | undefined>>, start: Conditions) {
  const [past, future] = [shallowRef([start]), shallowRef<Conditions[]>([])]
  const units = computed(() => study.value?.units ?? [])
  const periods = computed(() => study.value?.demand.length ?? 0)
  /** Entries for units that have left the fleet are dropped. */
  const conditions = computed(() =>
    past.value[past.value.length - 1].filter((entry) => units.value.some(({ name }) => name === entry.unit)),
  )
  const byName = computed(() => new Map(conditions.value.map((entry) => [entry.unit, entry])))
  const problems = computed(() => {
    try {
      if (study.value) validateCase(withConditions(study.value, conditions.value))
      return []
    } catch (error) {
      return error instanceof InputError ? error.problems : []
    }
  })

  function update(changes: [row: number, change: (entry: Entry, unit: Unit) => Partial<Entry>][]): void {
    const entries = new Map(byName.value)
    for (const [row, change] of changes) {
      const unit = units.value[row]
      const entry = entries.get(unit.name) ?? { unit: unit.name }
      entries.set(unit.name, patched(entry, change(entry, unit)) as Entry)
    }
    ;[past.value, future.value] = [
      [...past.value, [...entries.values()].filter((entry) => Object.keys(entry).length > 1)],
      [],
    ]
  }

  function restrict({ top, bottom, left, right }: GridRange, restriction: Restriction): void {
    const isWholeDay = right < FIRST_PERIOD_COLUMN
    const [first, last] = isWholeDay ? [0, periods.value] : [left - FIRST_PERIOD_COLUMN, right - FIRST_PERIOD_COLUMN]
    update(
      range(top, bottom + 1).map((row) => [
        row,
        ({ limits }) => ({ limits: withRestriction(limits, periods.value, first, last, restriction) }),
      ]),
    )
  }

  function edit(edits: CellEdit[], showsForecasts: boolean): void {
    const readFigure = figureReader(edits)
    const changeFor =
      ({ column, text }: CellEdit) =>
      (entry: Entry, unit: Unit): Partial<Entry> => {
        const period = column - FIRST_PERIOD_COLUMN
        if (period >= 0 && !showsForecasts)
          return {
            limits: withRestriction(entry.limits, periods.value, period, period, typedRestriction(text, readFigure)),
          }
        const mw = readFigure(text)
        if (typeof mw === 'string') throw new InputError(`"${mw}" is not a number of MW, so nothing was changed.`)
        if (period < 0) return { initial: mw }
        const usual = range(0, periods.value).map((each) => unit.forecast?.[each] ?? unit.pmax)
        const forecast = usual.map((value, each) =>
          each === period ? (mw ?? value) : (entry.forecast?.[each] ?? value),
        )
        return { forecast: forecast.every((value, each) => value === usual[each]) ? undefined : forecast }
      }
    update(edits.map((each) => [each.row, changeFor(each)]))
  }

  function cellAt(row: number, column: number, showsForecasts: boolean): GridCell {
    const unit = units.value[row]
    const [entry, period] = [byName.value.get(unit.name), column - FIRST_PERIOD_COLUMN]
    if (column === 0) {
      const note = problems.value.find(({ path }) => path?.[1] === row)?.message
      return {
        text: unit.name,
        tone: note ? 'problem' : undefined,
        note: note ?? `${figure(unit.pmin)} to ${figure(unit.pmax)} MW`,
      }
    }
    if (period < 0 || showsForecasts) {
      const [own, usual] =
        period < 0 ? [entry?.initial, unit.initial] : [entry?.forecast?.[period], unit.forecast?.[period]]
      const mw = own ?? usual
      return {
        text: mw === undefined ? '' : figure(mw),
        raw: cellText(mw),
        tone: own === undefined ? 'muted' : 'changed',
        editable: true,
      }
    }
    const [own, usual] = [entry?.limits, unit.limits].map((limits) => restrictionText(restrictionAt(limits, period)))
    return {
      text: own || usual,
      raw: own,
      tone: own ? 'caution' : 'muted',
      note: usual ? `The fleet itself has ${usual} here.` : own,
      editable: true,
    }
  }

  return {
    conditions,
    isChanged: computed(() => past.value.length > 1),
    problems,
    cellAt,
    edit,
    restrict,
    setInitials: (mwOf: (name: string) => number | undefined) =>
      update(units.value.map(({ name }, row) => [row, () => ({ initial: mwOf(name) })])),
    clear: () => ([past.value, future.value] = [[...past.value, []], []]),
    undo: () =>
      past.value.length > 1 &&
      ([future.value, past.value] = [[...future.value, ...past.value.slice(-1)], past.value.slice(0, -1)]),
    redo: () => ([past.value, future.value] = [[...past.value, ...future.value.slice(-1)], future.value.slice(0, -1)]),
  }
}
