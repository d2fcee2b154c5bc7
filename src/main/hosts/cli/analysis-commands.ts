import { InvalidArgumentError, Option, type Command } from 'commander'
import { comparisonTable } from '../../../shared/analysis/comparison.ts'
import { differenceTable, dispatchTable, multiplierTable, sweepSchema } from '../../../shared/analysis/sweep.ts'
import { CURVE_MODELS, ENGINE_NAMES, type EngineName } from '../../../shared/model/settings.ts'
import { InputError } from '../../../shared/problems.ts'
import type { Cell } from '../../../shared/tables/table.ts'
import { writeUserFile } from '../../files/disk.ts'
import { exportTable, jsonText } from '../../files/exporters.ts'
import { compareEngines, sweepDemand } from '../../jobs/studies.ts'
import { publishedFor } from '../../services/examples.ts'
import { RESOURCES } from '../locations.ts'
import { numberFlag, parseFlags, readCase, readFleet, withInputFlags, type InputFlags } from './input.ts'
import { prepareOutput, printJson, withOutputFlags, type OutputFlags } from './output.ts'
import { settingsFrom, withSettingsFlags } from './settings-flags.ts'
import { alignedTable, progressLine, say, stoppable } from './terminal.ts'

const SWEEP_TABLES = { dispatch: dispatchTable, multipliers: multiplierTable, difference: differenceTable }
const TABLE_FORMATS = 'the table as .csv or .xlsx, or everything as .json'

function enginesFlag(text: string): EngineName[] {
  return text.split(',').map((name) => {
    const engine = ENGINE_NAMES.find((each) => each === name.trim())
    if (!engine) throw new InvalidArgumentError(`The engines are ${ENGINE_NAMES.join(', ')}.`)
    return engine
  })
}

async function present(flags: OutputFlags, work: () => Promise<{ value: object; tables: Cell[][][] }>): Promise<void> {
  const output = await prepareOutput(flags)
  const { value, tables } = await work()
  if (flags.json) printJson(value)
  else say(tables.map((table) => alignedTable(table).join('\n')).join('\n\n'))
  if (output)
    await writeUserFile(
      output.path,
      output.style.format === 'json' ? jsonText(value) : await exportTable('Table', tables[0], output.style),
    )
}

function compare(
  input: string | undefined,
  flags: InputFlags & OutputFlags & { engines?: EngineName[] },
): Promise<void> {
  return present(flags, async () => {
    const [settings, study, progress] = [settingsFrom(flags), await readCase(input, flags), progressLine()]
    const entries = await stoppable((signal) =>
      compareEngines(study, flags.engines ?? [...ENGINE_NAMES], {
        settings,
        signal,
        onProgress: (engine, latest) => progress.show(latest, `${engine}  `),
      }),
    ).finally(progress.clear)
    const value = { currency: study.currency ?? '$', published: publishedFor(study, RESOURCES), entries }
    return { value, tables: [comparisonTable(value)] }
  })
}

function sweep(
  input: string | undefined,
  flags: InputFlags & OutputFlags & { table?: keyof typeof SWEEP_TABLES },
): Promise<void> {
  return present(flags, async () => {
    const [request, path] = [parseFlags(sweepSchema, flags), input ?? flags.fleet]
    if (path === undefined) throw new InputError('Give a case file, or --fleet FILE.')
    if (flags.table === 'difference' && !request.against)
      throw new InputError('The difference needs a second curve: give --against NAME.')
    const value = await sweepDemand(await readFleet(path, flags), request)
    const names = flags.table
      ? [flags.table]
      : request.against
        ? (['dispatch', 'difference'] as const)
        : (['dispatch'] as const)
    return { value, tables: names.map((name) => SWEEP_TABLES[name](value)) }
  })
}

export function addAnalysisCommands(program: Command): void {
  const compareCommand = withInputFlags(program.command('compare [input]'))
    .description('run several engines on one case')
    .option('--engines <names>', 'separated by commas (default: all)', enginesFlag)
  withOutputFlags(withSettingsFlags(compareCommand), TABLE_FORMATS).action(compare)

  withOutputFlags(withInputFlags(program.command('sweep [input]')), TABLE_FORMATS)
    .description('dispatch a fleet by equal incremental cost over a range of demand')
    .option('--from <mw>', "default: the fleet's least", numberFlag)
    .option('--to <mw>', "default: the fleet's most", numberFlag)
    .option('--steps <n>', 'how many demands (default: 21)', numberFlag)
    .option('--demands <mw,...>', 'instead of a range', (text) => text.split(',').map(numberFlag))
    .option('--curve <name>', `${CURVE_MODELS.join(', ')} (default: quadratic)`)
    .option('--against <name>', 'a second curve, for the difference')
    .addOption(new Option('--table <name>', 'the one table to show').choices(Object.keys(SWEEP_TABLES)))
    .action(sweep)
}
