import { join } from 'node:path'
import { setFlagsFromString } from 'node:v8'
import { runInNewContext } from 'node:vm'
import type { Page } from 'playwright'
import { launchChromium, startInBrowser } from '../e2e/support/hosts.ts'
import { exportTable } from '../src/main/files/exporters.ts'
import { importProfile } from '../src/main/files/importers.ts'
import { openSource } from '../src/main/files/read/source.ts'
import { RESOURCES } from '../src/main/hosts/locations.ts'
import { openApplication } from '../src/main/services/application.ts'
import { storeCase } from '../src/main/services/examples.ts'
import { Store } from '../src/main/store/store.ts'
import type { Case } from '../src/shared/model/case.ts'
import { largest, range, sum } from '../src/shared/numbers.ts'
import { generatedCase } from './generated-cases.ts'
import { example, measure, scratch, shown, table } from './measure.ts'
import { prepareYear, YEAR } from './year.ts'

const STORED_RUNS = 5000

/** A store with a large run on show, many small ones behind it, and the large case chosen. */
function prepareStore(folder: string): void {
  const store = new Store(folder)
  const addRuns = (study: Case, count: number): void => {
    const [{ fleet, profile }, result] = [storeCase(store, study), measure(study, '--gap', 0.05)]
    for (const index of range(0, count)) {
      const names = { name: `${study.name} ${index}`, fleetName: fleet.name, profileName: profile.name }
      store.runs.finish(
        store.runs.begin(
          { ...names, origin: 'solved' },
          { study, settings: result.settings, conditions: [], fleet, profile, parentId: null },
        ),
        result,
        null,
      )
    }
  }
  store.atomically(() => {
    addRuns(example('ded10'), STORED_RUNS - 1)
    addRuns(generatedCase({ units: 500, periods: 96, periodMinutes: 15 }), 1)
  })
  store.close()
}

/** Milliseconds from an action's first input event to the first frame drawn with `text` in an element. */
async function timeUntil(page: Page, selector: string, text: string, action: () => Promise<unknown>): Promise<number> {
  const timing = await page.evaluateHandle(
    ([where, wanted]) => ({
      done: new Promise<number>((resolve) => {
        const watch = ({ timeStamp }: Event): void => {
          const look = (): unknown =>
            document.querySelector(where)?.textContent?.includes(wanted)
              ? setTimeout(() => resolve(performance.now() - timeStamp))
              : requestAnimationFrame(look)
          requestAnimationFrame(look)
        }
        for (const type of ['click', 'keydown']) addEventListener(type, watch, { once: true, capture: true })
      }),
    }),
    [selector, text],
  )
  await action()
  return timing.evaluate(({ done }) => done)
}

export async function firstSchedule(): Promise<void> {
  const browser = await launchChromium()
  const row = table('From pressing Run to a checked schedule on the screen', ['Case', 'Time (ms)'])
  for (const name of ['ded5', 'ded10', 'uc10']) {
    const folder = join(scratch, name)
    const store = new Store(folder)
    storeCase(store, example(name))
    store.close()
    const { page, quit } = await startInBrowser(browser, folder)
    await page.getByText('No schedule yet').waitFor()
    // Nobody presses Run while the application is still starting its spare processes.
    await page.waitForTimeout(3000)
    const run = (): Promise<void> => page.getByRole('button', { name: 'Run', exact: true }).click()
    row(name, shown(await timeUntil(page, '[role=grid]', 'Total output', run), 0))
    await quit()
  }
  await browser.close()
}

export async function screens(): Promise<void> {
  const folder = join(scratch, 'screens')
  prepareStore(folder)
  const browser = await launchChromium()
  const { page, quit } = await startInBrowser(browser, folder)
  const press = (name: string) => () => page.getByRole('button', { name, exact: true }).click()
  const row = table('The application, with 500 units × 96 periods', ['Action', 'Time (ms)'])
  await page.getByText('No schedule yet').waitFor()
  row(
    `Open Runs, with ${shown(STORED_RUNS, 0)} of them`,
    shown(await timeUntil(page, 'tbody', 'generated', press('Runs')), 0),
  )
  row('Open a saved run', shown(await timeUntil(page, '[role=grid]', 'Total output', press('Open')), 0))

  const edits: number[] = []
  for (const count of range(1, 8)) {
    await page.locator(`[aria-rowindex="4"] [aria-colindex="${2 * count}"]`).click()
    await page.keyboard.type('9999', { delay: 120 })
    edits.push(
      await timeUntil(page, '[aria-label=Schedule] header', `${count} pin`, () => page.keyboard.press('Enter')),
    )
  }
  row('Re-check after a cell edit, median of 7', shown(edits.sort((a, b) => a - b)[3], 0))

  await press('Run')()
  await page.getByText('Raising the bound').waitFor()
  const frames = await page.evaluate(async () => {
    const stamps: number[] = []
    while (stamps.length < 180) stamps.push(await new Promise(requestAnimationFrame))
    return stamps
  })
  row('Longest frame during a solve', shown(largest(frames.slice(1).map((stamp, index) => stamp - frames[index])), 0))
  await quit()
  await browser.close()
}

export async function days(): Promise<void> {
  const folder = join(scratch, 'days')
  prepareYear(folder)
  const browser = await launchChromium()
  const { page, quit } = await startInBrowser(browser, folder)
  const row = table(`A station with ${YEAR.length} issued and metered days`, ['Action', 'Time (ms)'])
  await page.getByRole('grid').waitFor()
  const steps = [
    ['Open the calendar', 'button', 'Days', '[aria-label=Calendar]', `${YEAR.length} days in all`],
    ["Open the year's totals, with their chart", 'tab', 'Totals', '[aria-label=Cost]', `All ${YEAR.length} days`],
    ['Open plan against actual', 'tab', 'Plan and actual', '[aria-label=Readings]', 'Complete'],
  ] as const
  for (const [title, role, name, selector, text] of steps) {
    const press = (): Promise<void> => page.getByRole(role, { name, exact: true }).click()
    row(title, shown(await timeUntil(page, selector, text, press), 0))
  }
  await quit()
  await browser.close()
}

export async function memory(): Promise<void> {
  setFlagsFromString('--expose-gc')
  const collect = runInNewContext('gc') as () => void
  const dataFolder = join(scratch, 'memory')
  const store = new Store(dataFolder)
  const { fleet, profile } = storeCase(store, example('ded10'))
  store.close()
  const application = openApplication({ dataFolder, resources: RESOURCES })
  const row = table('Memory over runs in a row, each with HiGHS and all threads', [
    'After run',
    'Process (MB)',
    'Heap (MB)',
  ])
  for (const count of range(1, 201)) {
    const ended = Promise.withResolvers<unknown>()
    const stopListening = application.subscribe(({ type }) => type === 'run.ended' && ended.resolve(type))
    await application.call('runs.start', {
      fleetId: fleet.id,
      profileId: profile.id,
      conditions: [],
      settings: { gap: 0.4 },
    })
    await ended.promise
    stopListening()
    if (count % 50 !== 0) continue
    await new Promise((resolve) => setTimeout(resolve, 300))
    collect()
    const { rss, heapUsed } = process.memoryUsage()
    row(String(count), shown(rss / 2 ** 20, 0), shown(heapUsed / 2 ** 20, 1))
  }
  application.close()
}

/** A year of hours for eight zones and their total, as grid operators publish it. */
export async function files(): Promise<void> {
  const stampOf = (hour: number): string => new Date(Date.UTC(2026, 0, 1, hour)).toISOString().slice(0, 16)
  const hours = range(0, 8760).map((hour) => {
    const zones = range(1, 9).map((zone) => zone * (1000 + 300 * Math.sin(hour / 3.82)))
    return [stampOf(hour), ...zones, sum(zones)]
  })
  const rows = [['Time', ...range(1, 9).map((zone) => `Zone ${zone}`), 'Total'], ...hours]
  const row = table('Importing a day from a year of hourly data', ['Format', 'Time (s)'])
  for (const format of ['csv', 'xlsx'] as const) {
    const [bytes, started] = [await exportTable('Load', rows, { format }), performance.now()]
    importProfile(await openSource(`year.${format}`, bytes), { day: '2026-08-12' })
    row(format.toUpperCase(), shown((performance.now() - started) / 1000))
  }
}
