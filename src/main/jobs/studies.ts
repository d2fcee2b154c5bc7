import type { Comparison } from '../../shared/analysis/comparison.ts'
import type { Sweep, SweepPoint, SweepRequest } from '../../shared/analysis/sweep.ts'
import { figure, megawatts } from '../../shared/format.ts'
import type { Case, Fleet } from '../../shared/model/case.ts'
import { lossMw } from '../../shared/model/losses.ts'
import { valueAt } from '../../shared/model/periods.ts'
import type { Progress } from '../../shared/model/result.ts'
import type { CurveModel, EngineName, SettingsInput } from '../../shared/model/settings.ts'
import { whyUnsuitable } from '../../shared/model/suitability.ts'
import { validateCase } from '../../shared/model/validate.ts'
import { evenlySpaced, sum } from '../../shared/numbers.ts'
import { InputError } from '../../shared/problems.ts'
import { solveCase } from './solve.ts'

const BASELINE_SECONDS = 3
const SWEEP_SECONDS = 120

/** What dispatch by equal incremental cost would truly cost; `null` where it has no valid schedule. */
export async function conventionalCost(study: Case): Promise<number | null> {
  const settings = { engine: 'lambda', timeLimit: BASELINE_SECONDS, threads: 1 } as const
  return whyUnsuitable(settings, study) ? null : (await solveCase(study, { settings })).cost
}

/** Runs the engines one after another, so that each has the machine to itself. A stop ends the one under way and skips the rest. */
export async function compareEngines(
  study: Case,
  engines: EngineName[],
  {
    settings,
    signal,
    onProgress,
  }: { settings: SettingsInput; signal?: AbortSignal; onProgress?(engine: EngineName, progress: Progress): void },
): Promise<Comparison['entries']> {
  const entries: Comparison['entries'] = []
  for (const engine of engines) {
    if (signal?.aborted) break
    const unavailable = whyUnsuitable({ ...settings, engine }, study) ?? null
    const options = {
      settings: { ...settings, engine },
      signal,
      onProgress: (progress: Progress) => onProgress?.(engine, progress),
    }
    entries.push({ engine, unavailable, result: unavailable ? null : await solveCase(study, options) })
  }
  return entries
}

/** Each demand is a period of its own, with no ramps, reserve or conditions of the day, at the first period's fuel prices. */
function sweepCase({ units, losses, fuelPrices = {}, emissionPrice }: Fleet, request: SweepRequest): Case {
  const delivered = (outputs: number[]): number => Math.max(0, sum(outputs) - lossMw(losses, outputs))
  const [least, most] = [delivered(units.map(({ pmin }) => pmin)), delivered(units.map(({ pmax }) => pmax))]
  const demand = request.demands ?? evenlySpaced(request.from ?? least, request.to ?? most, request.steps)
  const outside = demand.find((mw) => mw < least - 1e-9 || mw > most + 1e-9)
  if (outside !== undefined)
    throw new InputError(
      `A demand of ${megawatts(outside)} is outside the fleet's range of ${figure(least)} to ${megawatts(most)}.`,
    )
  const unbound = { rampUp: undefined, rampDown: undefined, initial: undefined, limits: undefined, forecast: undefined }
  return validateCase({
    demand,
    units: units.map((unit) => ({ ...unit, ...unbound })),
    losses,
    emissionPrice,
    fuelPrices: Object.fromEntries(Object.entries(fuelPrices).map(([fuel, price]) => [fuel, valueAt(price, 0)])),
  }).value
}

export async function sweepDemand(fleet: Fleet, request: SweepRequest, signal?: AbortSignal): Promise<Sweep> {
  const study = sweepCase(fleet, request)
  const pointsOn = async (curve: CurveModel): Promise<SweepPoint[]> => {
    const settings = { engine: 'lambda', curve, timeLimit: SWEEP_SECONDS, threads: 1 } as const
    const { outputs, prices, accounts, details, message, conflicts } = await solveCase(study, { settings, signal })
    if (!outputs || !accounts) throw new InputError(conflicts[0]?.message ?? message ?? 'The sweep was stopped.')
    return study.demand.map((demand, index) => ({
      demand,
      lambda: prices?.[index] ?? NaN,
      cost: accounts.byPeriod[index].cost,
      modelCost: details?.modelCosts?.[index] ?? NaN,
      outputs: outputs[index],
      conditions: details?.conditions?.[index] ?? [],
    }))
  }
  const { curve, against } = request
  return {
    units: study.units.map(({ name }) => name),
    currency: fleet.currency ?? '$',
    curve,
    points: await pointsOn(curve),
    ...(against && { against: { curve: against, points: await pointsOn(against) } }),
  }
}
