import { once } from 'node:events'
import { finished } from 'node:stream/promises'
import { Worker } from 'node:worker_threads'
import yauzl, { type Entry } from 'yauzl'
import { InputError } from '../../../shared/problems.ts'
import type { Table } from '../../../shared/tables/table.ts'
import { siblingModule } from '../../sibling.ts'

const MOST_UNPACKED_BYTES = 250 * 1024 * 1024
const MOST_PARTS = 5_000
const READER_MEMORY_MB = 1_000
const READER_PATIENCE_MS = 60_000

const TOO_LARGE = 'The workbook is larger than the limit of 250 MB unpacked. Save only the sheet that is needed.'
const DAMAGED =
  'The file is damaged, or is not an .xlsx workbook. Open it in a spreadsheet program and save it as .xlsx.'

/** The sizes that a zip file states may be lies, so every part is also unpacked, and stopped at its stated size. */
async function requireModestSize(bytes: Uint8Array): Promise<void> {
  const zip = await yauzl.fromBufferPromise(Buffer.from(bytes), { validateEntrySizes: true })
  if (zip.entryCount > MOST_PARTS) throw new InputError(TOO_LARGE)
  const parts: Entry[] = []
  for await (const part of zip.eachEntry()) parts.push(part)
  if (parts.reduce((total, part) => total + part.uncompressedSize, 0) > MOST_UNPACKED_BYTES)
    throw new InputError(TOO_LARGE)
  for (const part of parts) await finished((await zip.openReadStreamPromise(part)).resume())
}

/** Reads every sheet on a thread of its own, so that a large workbook neither freezes the window nor exhausts memory. */
export async function readWorkbook(bytes: Uint8Array): Promise<Table[]> {
  let worker: Worker | undefined
  try {
    await requireModestSize(bytes)
    worker = new Worker(siblingModule('workbook-worker', import.meta.url), {
      workerData: bytes,
      resourceLimits: { maxOldGenerationSizeMb: READER_MEMORY_MB },
    })
    const [tables] = (await once(worker, 'message', { signal: AbortSignal.timeout(READER_PATIENCE_MS) })) as [Table[]]
    return tables
  } catch (error) {
    if (error instanceof InputError) throw error
    const overran = error instanceof Error && /too many cells|memory limit|aborted/.test(error.message)
    throw new InputError(
      overran ? 'The workbook has too many cells to read. Save only the sheet that is needed.' : DAMAGED,
    )
  } finally {
    void worker?.terminate()
  }
}
