import { availableParallelism, cpus } from 'node:os'
import { days, files, firstSchedule, memory, screens } from './application.ts'
import { commitment, commitmentPeer, stations } from './commitment.ts'
import { generated, growth, longer, others, peer, published, quick, timeLimits } from './engines.ts'
import { network } from './network.ts'

const PARTS: Record<string, () => void | Promise<void>> = {
  quick,
  published,
  others,
  generated,
  'time-limits': timeLimits,
  growth,
  longer,
  peer,
  commitment,
  'commitment-peer': commitmentPeer,
  stations,
  network,
  'first-schedule': firstSchedule,
  screens,
  days,
  files,
  memory,
}
const wanted = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(PARTS)

if (wanted.some((name) => !(name in PARTS))) {
  console.error(`The parts are ${Object.keys(PARTS).join(', ')}.`)
  process.exit(2)
}
console.log(`${cpus()[0].model}, ${availableParallelism()} cores, Node ${process.versions.node}, ${process.platform}`)
for (const name of wanted) await PARTS[name]()
