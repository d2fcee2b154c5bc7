import type { Effort } from '../../numerics/effort.ts'
import { Piecewise } from '../../numerics/piecewise.ts'
import { DayPlanner } from '../../problem/commitment/day-planner.ts'
import type { Surcharge } from '../../problem/commitment/stage-table.ts'
import { OUTPUT, weightOf, type CouplingConstraint } from '../../problem/coupling/constraint.ts'
import { Tariff, type Payments } from '../../problem/coupling/payments.ts'
import type { Problem } from '../../problem/problem.ts'
import { STARTED, STOPPED, type Plan } from '../../problem/resource.ts'
import { PathFinder, type StageWriter } from '../../problem/thermal/cheapest-path.ts'
import type { GeneratingUnit } from '../../problem/thermal/generating-unit.ts'
import type { Underestimate } from '../../problem/thermal/underestimate.ts'
import type { Relaxed } from '../branch-and-price/column-generation.ts'
import { reducedCostOf, type Pricer } from '../branch-and-price/pricing.ts'
import type { Relaxation } from '../relaxation.ts'

const SECONDS_PER_PIECE = 1e-7
const MOST_KINKS = 24
/** Beyond this, valve points so nearly add up to any demand that the bound has little to gain, and a period takes too long to solve. */
export const LARGEST_FLEET_TO_PROVE = 45
/** Periods work in delivered MW, which must rise with output. */
const LEAST_DELIVERY = 0.1

/** Identical units, which share their multipliers. */
export interface DecomposedGroup {
  generator: GeneratingUnit
  units: number[]
  estimate: Underestimate
  /** `STOPPED`, `STARTED` or `FREE`, for each period. */
  statuses: Uint8Array
  /** The most that a unit moves up and down into each period, if it runs in that one and the one before. */
  rise: Float64Array
  fall: Float64Array
  /** Fills `plan` with the cheapest at these payments and with a further cost in each running period, and returns its cost. */
  cheapestPlan(payments: Payments, surcharge: Surcharge, plan: Plan): number
}

/** A Lagrangian relaxation at fixed prices, as the decomposition sees it. */
export interface Decomposable {
  problem: Problem
  constraints: CouplingConstraint[]
  prices: Float64Array
  groups: DecomposedGroup[]
  /** The least reduced cost of everything but the groups. */
  rest: number
  /** For each period: what else can deliver MW, with its reduced cost above its least. */
  otherItems: Piecewise[][]
  /** Whether all statuses are known, and a period's reserve follows from its groups' outputs alone. */
  isPlainDispatch: boolean
}

export function suitsDecomposition(
  { periods }: Problem,
  generators: GeneratingUnit[],
  constraints: CouplingConstraint[],
): boolean {
  return (
    periods > 1 &&
    generators.every(({ curve: { kinks } }) => kinks.length <= MOST_KINKS) &&
    constraints.every(
      ({ kind, terms }) =>
        kind !== 'balance' || (terms[0].weights?.every((weight) => weight >= LEAST_DELIVERY) ?? true),
    )
  )
}

/** A dispatch's relaxation at these prices. */
export function decomposableDispatch(
  { problem, balance, estimates }: Relaxation,
  prices: Float64Array,
  effort: Effort,
): Decomposable {
  const [finder, own] = [new PathFinder(problem.periods), new Piecewise()]
  const groups = problem.groups.map(({ resource: generator, units }, group): DecomposedGroup => {
    const statuses = generator.off.map((isOff) => (isOff ? STOPPED : STARTED))
    return {
      generator,
      units,
      statuses,
      estimate: estimates[group],
      rise: generator.rise,
      fall: generator.fall,
      cheapestPlan(payments, surcharge, plan) {
        const write: StageWriter = (period, stage) => {
          estimates[group].writeStage(period, payments, generator.off[period] ? stage : own.clear())
          if (!generator.off[period]) stage.setSum(surcharge(period), own)
        }
        finder.pieces = 0
        const cost = finder.cheapestPath(generator, write, plan.outputs)
        plan.running.set(statuses)
        effort.spend(SECONDS_PER_PIECE * finder.pieces)
        return cost
      },
    }
  })
  return {
    problem,
    constraints: balance.constraints,
    prices,
    groups,
    rest: 0,
    otherItems: problem.balances.map(() => []),
    isPlainDispatch: true,
  }
}

/** A scheduling problem's root at its prices. Its cuts stay priced. */
export function decomposableRoot(pricer: Pricer, root: Relaxed): Decomposable {
  const { problem, effort, estimates } = pricer
  const { prices } = root
  const [constraints, planner] = [pricer.constraintsOf(root), new DayPlanner(problem.periods)]
  const groups = problem.thermalGroups.map(({ resource, units }, group): DecomposedGroup => ({
    generator: resource.generator,
    units,
    statuses: resource.rules.statuses,
    estimate: estimates[group],
    rise: new Float64Array(problem.periods).fill(resource.rise),
    fall: new Float64Array(problem.periods).fill(resource.fall),
    cheapestPlan(payments, surcharge, plan) {
      const before = planner.work
      const cost = planner.cheapestPlan(resource, estimates[group], payments, resource.rules, plan, surcharge)
      effort.spend(planner.work - before)
      return cost
    },
  }))
  const tariff = new Tariff(problem).set(constraints, prices)
  const otherItems: Piecewise[][] = problem.balances.map(() => [])
  let rest = 0
  for (const variable of problem.variables) {
    const { unit, period, lower, upper, gives } = variable
    const reducedCost = reducedCostOf(variable, tariff.paymentsTo(unit), prices)
    const least = reducedCost * (reducedCost > 0 ? lower : upper)
    rest += least
    if (gives[0]?.[0] !== OUTPUT || gives[0][1] === 0) continue
    const perUnit = gives[0][1] * weightOf(constraints[problem.balances[period].index].terms[0], unit)
    const [from, to] = perUnit > 0 ? [lower, upper] : [upper, lower]
    const item = new Piecewise()
    item.push(perUnit * from, perUnit * to, reducedCost * from - least, reducedCost / perUnit)
    otherItems[period].push(item)
  }
  return { problem, constraints, prices, groups, rest, otherItems, isPlainDispatch: false }
}
