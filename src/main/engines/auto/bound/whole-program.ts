import type { Highs } from 'highs'
import { linearBalance } from '../../core/balance.ts'
import type { Effort } from '../../core/effort.ts'
import { solverAllowance } from '../../core/linear-program.ts'
import type { DispatchProblem } from '../../core/problem.ts'
import { SegmentProgram } from '../../core/segment-program.ts'
import type { Schedule } from '../../engine.ts'
import { Underestimate, UNPAID } from '../../piecewise/underestimate.ts'

const SECONDS_PER_SOLVE = 0.02
const SECONDS_PER_PIVOT = 1.5e-4
const SECONDS_PER_CHECK = 4e-3

/**
 * Closes the gap of a very small case: HiGHS solves the whole problem on under-estimates of the costs, which are then
 * made exact where its answer lies, until answer and bound meet.
 */
export class WholeProgram {
  private readonly problem: DispatchProblem
  private readonly estimates: Underestimate[]

  constructor(problem: DispatchProblem) {
    this.problem = problem
    this.estimates = problem.machines.map((machine) => new Underestimate(machine, 2))
  }

  /** Makes the under-estimates good to `tolerance` in all at a schedule. False if they already were. */
  refineAt(schedule: Schedule, tolerance: number): boolean {
    const { unitCount, cellCount } = this.problem
    const refined = [...schedule].map((mw, cell) =>
      this.estimates[cell % unitCount].refine(Math.floor(cell / unitCount), mw, tolerance / cellCount),
    )
    return refined.includes(true)
  }

  solve(highs: Highs, around: Schedule, tolerance: number, effort: Effort): { bound: number; schedule?: Schedule } {
    const segments = new SegmentProgram(this.problem, {
      balance: linearBalance(this.problem, around),
      writeCell: (unit, period, pieces) => this.estimates[unit].writeStage(period, UNPAID, pieces),
    })
    const { values, bound, iterations } = segments.program.solve(highs, {
      options: { mip_rel_gap: 0, mip_abs_gap: tolerance, mip_feasibility_tolerance: 1e-8 },
      shouldStop: effort.shouldStop,
      mostChecks: effort.left / SECONDS_PER_CHECK,
    })
    effort.spend(SECONDS_PER_SOLVE + SECONDS_PER_PIVOT * iterations)
    return { bound: bound - solverAllowance(bound), schedule: values && segments.scheduleOf(values) }
  }
}
