import { extname } from 'node:path'
import { Option, type Command } from 'commander'
import type { ExportStyle } from '../../../shared/api.ts'
import { InputError } from '../../../shared/problems.ts'
import { requireWritable } from '../../files/disk.ts'

const FORMATS: Record<string, ExportStyle['format']> = {
  '.csv': 'csv',
  '.tsv': 'csv',
  '.txt': 'csv',
  '': 'csv',
  '.json': 'json',
  '.xlsx': 'xlsx',
}
const SEPARATORS = { comma: ',', semicolon: ';', tab: '\t' } as const

export interface OutputFlags {
  out?: string
  json?: boolean
  outSeparator?: keyof typeof SEPARATORS
  outDecimal?: ExportStyle['decimal']
}

export function withOutputFlags(command: Command, formats: string): Command {
  return command
    .option('--out <file>', `write ${formats}`)
    .addOption(new Option('--out-separator <name>', 'for CSV').choices(Object.keys(SEPARATORS)))
    .addOption(new Option('--out-decimal <mark>', 'for CSV').choices(['point', 'comma']))
    .option('--json', 'print JSON alone on standard output')
}

/** Looks the target over before any work is done. */
export async function prepareOutput({
  out,
  outSeparator,
  outDecimal,
}: OutputFlags): Promise<{ path: string; style: ExportStyle } | undefined> {
  if (out === undefined) return undefined
  const extension = extname(out).toLowerCase()
  if (!FORMATS[extension])
    throw new InputError(`--out: ${extension} files cannot be written. Use .csv, .json or .xlsx.`)
  await requireWritable(out)
  const separator = outSeparator ? SEPARATORS[outSeparator] : extension === '.tsv' ? '\t' : undefined
  return { path: out, style: { format: FORMATS[extension], separator, decimal: outDecimal } }
}

export function printJson(value: unknown): void {
  process.stdout.write(`${JSON.stringify(value)}\n`)
}
