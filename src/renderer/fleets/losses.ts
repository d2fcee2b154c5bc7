import { listIn, objectIn } from '../../shared/editing/draft.ts'
import type { Draft } from '../../shared/records.ts'

/** Keeps a row and a column of B with each unit as units come and go. A new unit's start at zero. */
export function withLossesFollowing(fleet: Draft, next: Draft[]): Draft {
  const [units, losses] = [listIn<Draft>(fleet, 'units'), objectIn(fleet, 'losses')]
  if (!fleet.losses || next.length === units.length) return fleet
  // Rows are only ever added at the end; after a removal the rest are the same objects.
  const sources = next.map((unit, index) =>
    next.length > units.length || !units.includes(unit) ? index : units.indexOf(unit),
  )
  const picked = (row: unknown[] = []): unknown[] => sources.map((source) => row[source] ?? 0)
  const [B, B0] = [listIn<unknown[]>(losses, 'B'), listIn(losses, 'B0')]
  return {
    ...fleet,
    losses: {
      ...losses,
      ...(losses.B ? { B: sources.map((source) => picked(B[source])) } : {}),
      ...(losses.B0 ? { B0: picked(B0) } : {}),
    },
  }
}
