import type { Command } from 'commander'
import { CURVE_MODELS, patternSchema, settingsSchema, type SettingsInput } from '../../../shared/model/settings.ts'
import { flagOf } from '../../../shared/tables/import-options.ts'
import { numberFlag, parseFlags } from './input.ts'

export function withSettingsFlags(command: Command): Command {
  command
    .option('--time-limit <seconds>', 'the longest that a run may take (default: 10)', numberFlag)
    .option('--gap <percent>', 'end once the proven gap is this small (default: 0.0001)', numberFlag)
    .option('--seed <n>', 'for the random search (default: 1)', numberFlag)
    .option('--threads <n>', "default: the machine's cores, up to 8", numberFlag)
    .optionsGroup("The papers' methods:")
    .option('--segments <m>', 'milp: pieces for each half sine wave (default: 2)', numberFlag)
    .option('--curve <name>', `lambda: ${CURVE_MODELS.join(', ')} (default: quadratic)`)
    .option('--population <n>', 'genetic, swarm (default: 100)', numberFlag)
    .option('--generations <n>', 'genetic, swarm (default: 300)', numberFlag)
  for (const [key, value] of Object.entries(patternSchema.parse({})))
    command.option(`${flagOf(key)} <n>`, `pattern-search (default: ${value})`, numberFlag)
  return command.optionsGroup('Options:')
}

export function settingsFrom(flags: object): SettingsInput {
  const tunesPattern = Object.keys(flags).some((key) => key in patternSchema.shape)
  return { ...parseFlags(settingsSchema, flags), ...(tunesPattern && { pattern: parseFlags(patternSchema, flags) }) }
}
