import { z } from 'zod'
import type { Fleet } from './case.ts'

/** What is true of the units on one day only. It is laid over the fleet, which stays as it is. */
export const conditionsSchema = z.array(
  z.strictObject({
    unit: z.string(),
    limits: z
      .array(
        z.strictObject({
          from: z.number(),
          to: z.number(),
          off: z.boolean().optional(),
          pmin: z.number().optional(),
          pmax: z.number().optional(),
        }),
      )
      .optional(),
    forecast: z.array(z.number()).optional(),
    initial: z.number().optional(),
  }),
)

export type Conditions = z.infer<typeof conditionsSchema>

/** Limits add to the unit's own; a forecast or an initial output replaces it. */
export function withConditions<T extends Fleet>(fleet: T, conditions: Conditions): T {
  const byName = new Map(conditions.map((entry) => [entry.unit, entry]))
  const units = fleet.units.map((unit) => {
    const { limits = [], forecast, initial } = byName.get(unit.name) ?? {}
    return {
      ...unit,
      ...(limits.length > 0 && { limits: [...(unit.limits ?? []), ...limits] }),
      ...(forecast && { forecast }),
      ...(initial !== undefined && { initial }),
    }
  })
  return { ...fleet, units }
}
