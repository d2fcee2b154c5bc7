import type { EngineName } from '../../shared/model/settings.ts'
import { solveAuto } from './auto/auto.ts'
import { solveGenetic } from './direct/genetic.ts'
import { solvePatternSearch } from './direct/pattern-search.ts'
import { solveSwarm } from './direct/swarm.ts'
import type { Engine } from './engine.ts'
import { solveLambda } from './lambda/lambda.ts'
import { solveMilp } from './milp/milp.ts'
import { solveValvePoints } from './valve-points/valve-points.ts'

export const ENGINES: Record<EngineName, Engine> = {
  auto: solveAuto,
  milp: solveMilp,
  'valve-points': solveValvePoints,
  lambda: solveLambda,
  'pattern-search': solvePatternSearch,
  genetic: solveGenetic,
  swarm: solveSwarm,
}
