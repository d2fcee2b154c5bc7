import type { EngineName } from '../../shared/model/settings.ts'
import type { Engine } from './engine.ts'

/** Each is loaded only when it runs, since a thread's start-up counts against the time limit. */
export const ENGINES: Record<EngineName, Engine> = {
  auto: async (...run) => (await import('./auto/auto.ts')).solveAuto(...run),
  milp: async (...run) => (await import('./milp/milp.ts')).solveMilp(...run),
  'valve-points': async (...run) => (await import('./valve-points/valve-points.ts')).solveValvePoints(...run),
  lambda: async (...run) => (await import('./lambda/lambda.ts')).solveLambda(...run),
  'pattern-search': async (...run) => (await import('./direct/pattern-search.ts')).solvePatternSearch(...run),
  genetic: async (...run) => (await import('./direct/genetic.ts')).solveGenetic(...run),
  swarm: async (...run) => (await import('./direct/swarm.ts')).solveSwarm(...run),
}
