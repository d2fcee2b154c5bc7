import { range, smallest, sum } from '../../../shared/numbers.ts'
import { relax, type Aim, type Relaxed } from '../bounds/branch-and-price/column-generation.ts'
import { withCuts } from '../bounds/branch-and-price/cutting.ts'
import { isWhole, NEARLY_WHOLE, patternsOf, runningCounts, solutionOf } from '../bounds/branch-and-price/patterns.ts'
import type { Pricer } from '../bounds/branch-and-price/pricing.ts'
import type { Mix, WeightedPlan } from '../bounds/branch-and-price/restricted-master.ts'
import { narrowed, restricted, type Block, type Subproblem } from '../bounds/branch-and-price/subproblem.ts'
import type { Random } from '../numerics/random.ts'
import type { ThermalResource } from '../problem/commitment/thermal-resource.ts'
import { STARTED, STOPPED, type Restriction, type Solution } from '../problem/resource.ts'

/** Random dives blur each choice by up to this factor. */
const BLUR = 2
/** How much the lean towards running grows with each step. */
const LEAN_GROWTH = 0.03
/** In a smaller fleet, one rounding can move the prices far enough to matter to any unit. */
export const LARGE_FLEET_GROUPS = 200

const MOST_STEPS = 150

export interface DiveRequest extends Omit<Aim, 'onBound'> {
  /** The share of the undecided blocks that each step decides. */
  share: number
  /** How much a period too few counts against a pattern, where a period too many counts 1. */
  lean: number
  /** With it, choices are blurred so that dives differ. */
  random?: Random
  /** After this many steps, whatever is undecided is rounded up at once. */
  mostSteps: number
  /** The same after this much work. */
  mostWork?: number
  /** Rounds of cuts after each step. */
  cutRounds?: number
}

interface Decision {
  block: number
  parts: Block[]
  /** Where the first parts lead nowhere: running wherever any of the patterns does. */
  fallback: Block[]
  urgency: number
}

function decide(
  resource: ThermalResource,
  block: Block,
  index: number,
  mix: WeightedPlan[],
  { lean, random }: DiveRequest,
): Decision | undefined {
  if (mix.length === 1) return undefined
  const patterns = patternsOf(resource, mix)
  if (patterns.every(({ weight }) => isWhole(weight))) return undefined
  // Whole units on a pattern are settled already. The choice is among what is left of each.
  const rests = patterns.map(({ weight }) => (isWhole(weight) ? 0 : weight % 1))
  const open = patterns.filter((_, k) => rests[k] > 0)
  const shares = open[0].choices.map(
    (_, period) => sum(patterns.map(({ choices }, k) => (choices[period] ? rests[k] : 0))) / sum(rests),
  )
  const blur = (): number => random?.scaleBetween(1 / BLUR, BLUR) ?? 1
  const ownLean = lean * blur()
  const distances = open.map(
    ({ choices, weight }) =>
      sum(choices.map((choice, period) => (choice ? 1 - shares[period] : ownLean * shares[period]))) -
      1e-3 * (weight % 1),
  )
  const { choices } = open[distances.indexOf(smallest(distances))]
  const disputed = range(0, choices.length).filter((period) =>
    patterns.some((other) => other.choices[period] !== choices[period]),
  )
  let restriction: Restriction = { ...block.restriction, statuses: block.restriction.statuses.slice() }
  const running = restriction.statuses.slice()
  for (const period of disputed) {
    restriction.statuses[period] = choices[period] ? STARTED : STOPPED
    if (choices[period] && resource.sides.length > 1)
      restriction = narrowed(restriction, period, ...resource.rangeOf(choices[period] - 1))
    if (shares[period] > 0) running[period] = STARTED
  }
  const atStake = sum(disputed.map((period) => resource.ceiling[period]))
  return {
    block: index,
    parts: restricted(block, restriction, 1),
    fallback: restricted(block, { ...block.restriction, statuses: running }, 1),
    urgency: atStake * blur(),
  }
}

/** Makes as many units run in each period as the mix has there, rounded up. Units that are settled may not change. */
function roundedUp(relaxed: Relaxed, mix: Mix): Subproblem {
  const blocks = relaxed.blocks.flatMap((block, index): Block[] => {
    if (block.isFrozen) return [block]
    const counts = runningCounts(mix.blocks[index])
    const parts = Map.groupBy(block.units, (_, member) =>
      counts.map((count) => Number(count > member + NEARLY_WHOLE)).join(),
    )
    return [...parts.values()].map((units) => {
      const member = block.units.indexOf(units[0])
      const isSettled =
        counts.every((count) => count <= member + NEARLY_WHOLE || count >= member + 1 - NEARLY_WHOLE) &&
        block.units.length === 1
      const statuses = block.restriction.statuses.map((status, period) =>
        counts[period] > member + NEARLY_WHOLE
          ? STARTED
          : isSettled || !counts.some((count) => count > member + NEARLY_WHOLE)
            ? STOPPED
            : status,
      )
      return { ...block, units, restriction: { ...block.restriction, statuses } }
    })
  })
  return { ...relaxed, blocks }
}

/**
 * In a large fleet most units are far from the margin, and keep their plans even if the prices are a good deal higher or
 * lower. Holding them to those plans leaves a core that is priced several times sooner. `margin` is that change, as a share of each price.
 */
export function withSettledFrozen(pricer: Pricer, relaxed: Relaxed, margin: number): Relaxed {
  const { thermalGroups, balances, typicalPrice } = pricer.problem
  if (thermalGroups.length < LARGE_FLEET_GROUPS || relaxed.blocks.some(({ isFrozen }) => isFrozen)) return relaxed
  const isFrozen = relaxed.blocks.map(({ plans }) => plans.length === 1)
  const constraints = pricer.constraintsOf(relaxed)
  for (const shift of margin > 0 ? [margin, -margin] : []) {
    const prices = relaxed.prices.slice()
    for (const balance of balances)
      prices[balance.index] += shift * Math.max(Math.abs(prices[balance.index]), typicalPrice / 2)
    pricer.price(relaxed, constraints, prices)?.plans.forEach(({ running }, block) => {
      isFrozen[block] &&= running.every((runs, period) => runs === relaxed.blocks[block].plans[0].running[period])
    })
  }
  return { ...relaxed, blocks: relaxed.blocks.map((block, index) => ({ ...block, isFrozen: isFrozen[index] })) }
}

/**
 * Dives from a relaxed subproblem to a solution: holds the units that matter most to one pattern each, prices again, and
 * repeats. A fraction rounded down only moves to another unit, so the dive leans towards running. Nothing if it
 * reaches the cutoff or a dead end.
 */
export function dive(
  pricer: Pricer,
  start: Relaxed,
  request: DiveRequest,
): { solution: Solution; relaxed: Relaxed } | undefined {
  const { problem } = pricer
  const outOfWork = pricer.effort.allow(request.mostWork ?? Infinity)
  let { mostSteps } = request
  for (let relaxed = start, depth = 0; relaxed.mix && depth < MOST_STEPS && !pricer.effort.shouldStop(); depth++) {
    const { blocks, mix } = relaxed
    const lean = request.lean * (1 + LEAN_GROWTH * depth)
    const decisions = blocks
      .flatMap(
        (block, index) =>
          decide(problem.thermalGroups[block.group].resource, block, index, mix.blocks[index], { ...request, lean }) ??
          [],
      )
      .sort((a, b) => b.urgency - a.urgency)
    if (decisions.length === 0) {
      const solution = solutionOf(problem, blocks, mix)
      return solution && { solution, relaxed }
    }
    const stepped = (taken: Decision[], way: 'parts' | 'fallback'): Relaxed =>
      relax(
        pricer,
        {
          ...relaxed,
          blocks: blocks.flatMap((block, index) => taken.find((each) => each.block === index)?.[way] ?? block),
        },
        request,
      )
    if (outOfWork()) mostSteps = Math.min(mostSteps, depth)
    const rounded =
      depth >= mostSteps && (depth - mostSteps) % 3 === 0 ? relax(pricer, roundedUp(relaxed, mix), request) : undefined
    const last =
      rounded?.mix &&
      rounded.isMet &&
      dive(pricer, rounded, { ...request, share: 1, mostSteps: Infinity, mostWork: Infinity })
    if (last) return last
    const taken = decisions.slice(0, Math.ceil(request.share * decisions.length))
    let next = stepped(taken, 'parts')
    if (!next.mix && taken.length > 1) next = stepped(taken.slice(0, 1), 'parts')
    const isNew = taken[0].fallback[0].restriction.statuses.some(
      (status, period) => status !== blocks[taken[0].block].restriction.statuses[period],
    )
    relaxed = withCuts(
      pricer,
      next.mix || !isNew ? next : stepped(taken.slice(0, 1), 'fallback'),
      request,
      request.cutRounds ?? 0,
    )
  }
  return undefined
}
