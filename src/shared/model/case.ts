import { z } from 'zod'

export const FORMAT_VERSION = 1

export const SIZE_LIMITS = {
  units: 5_000,
  periods: 672,
  unitPeriods: 500_000,
  valvePoints: 1_000,
  reserveRules: 12,
  fileBytes: 50 * 1024 * 1024,
  /** Beyond this, double precision cannot hold a balance to the checker's tolerance. */
  megawatts: 1e8,
} as const

const power = z.number().min(-SIZE_LIMITS.megawatts).max(SIZE_LIMITS.megawatts)
const amount = z.number().min(0).max(SIZE_LIMITS.megawatts)
const price = z.number().min(0)
const coefficient = z.number().optional()
const period = z.number().int().min(1)
const name = z.string().regex(/\S/, 'must not be blank.')

const coefficients = {
  c0: coefficient,
  c1: coefficient,
  c2: coefficient,
  c3: coefficient,
  e: coefficient,
  f: coefficient,
}

const bandSchema = z.strictObject({ name: z.string().optional(), from: power, to: power, ...coefficients })

const limitSchema = z.strictObject({
  from: period,
  to: period,
  off: z.boolean().optional(),
  pmin: power.optional(),
  pmax: power.optional(),
})

const unitSchema = z.strictObject({
  name,
  pmin: power,
  pmax: power,
  ...coefficients,
  points: z
    .array(z.tuple([power, z.number()]))
    .min(1)
    .optional(),
  bands: z.array(bandSchema).min(1).optional(),
  fuel: z.string().optional(),
  variableCost: coefficient,
  emission: z
    .strictObject({ c0: coefficient, c1: coefficient, c2: coefficient, eta: coefficient, delta: coefficient })
    .optional(),
  rampUp: z.number().min(0).optional(),
  rampDown: z.number().min(0).optional(),
  initial: power.optional(),
  zones: z.array(z.tuple([power, power])).optional(),
  limits: z.array(limitSchema).optional(),
  forecast: z.array(amount).optional(),
  reserve: z.boolean().optional(),
})

const reserveRuleSchema = z.strictObject({
  name,
  minutes: z.number().positive(),
  percent: z.number().min(0).optional(),
  mw: z.union([amount, z.array(amount)]).optional(),
  direction: z.enum(['up', 'down']).optional(),
})

/** What the units are and what they cost. */
export const fleetSchema = z.strictObject({
  name: z.string().optional(),
  source: z.string().optional(),
  currency: z.string().optional(),
  units: z.array(unitSchema).min(1),
  losses: z
    .strictObject({ B: z.array(z.array(z.number())).optional(), B0: z.array(z.number()).optional(), B00: coefficient })
    .optional(),
  fuelPrices: z.record(z.string(), z.union([price, z.array(price)])).optional(),
  emissionPrice: price.optional(),
})

/** What must be served, and with what reserve. */
export const profileSchema = z.strictObject({
  name: z.string().optional(),
  source: z.string().optional(),
  demand: z.array(amount).min(1),
  periodMinutes: z.number().positive().optional(),
  labels: z.array(z.string()).optional(),
  reserves: z.array(reserveRuleSchema).max(SIZE_LIMITS.reserveRules).optional(),
})

export const caseSchema = z.strictObject({
  version: z.literal(FORMAT_VERSION).default(FORMAT_VERSION),
  ...fleetSchema.shape,
  ...profileSchema.shape,
})

export type Band = z.infer<typeof bandSchema>
export type Unit = z.infer<typeof unitSchema>
export type ReserveRule = z.infer<typeof reserveRuleSchema>
export type Fleet = z.infer<typeof fleetSchema>
export type Profile = z.infer<typeof profileSchema>
export type Case = z.infer<typeof caseSchema>
export type Losses = NonNullable<Fleet['losses']>

/** `outputs[period][unit]` in MW, in the case's order. */
export type Outputs = number[][]
