import { readFileSync } from 'node:fs'
import { expect, onElectron, test } from './support/app.ts'

test('shows the curves, and which of them fall', async ({ app }) => {
  if (onElectron) await app.show('Analysis')
  else await app.page.keyboard.press('Alt+5')
  await app.choose('Fleet', '13 units, 1800 MW')
  await expect(app.page.getByRole('heading', { name: 'Falling cost: 9 of 13 units' })).toBeVisible()
  await app.button('Error of each approximation: show the table').click()
  await expect(app.cell('Error of each approximation', 4, 0)).toHaveText('2-piece')
  await app.expectAccessible()
})

test('sweeps the demand, and exports the table', async ({ app }) => {
  await app.show('Analysis')
  await app.tab('Demand sweep')
  await app.choose('Fleet', '9 units, quadratic costs, six loads')
  for (const [label, value] of Object.entries({ 'From (MW)': '180', 'To (MW)': '220', Steps: '2' }))
    await app.page.getByLabel(label).fill(value)
  await expect(app.page.getByRole('grid', { name: 'Multipliers and slacks' })).toHaveAttribute('aria-rowcount', '19')
  await app.expectAccessible()
  const csv = await app.exported(() => app.menu('Incremental cost λ: save', 'Table as CSV'), 'csv')
  expect(readFileSync(csv, 'utf8')).toMatch(/\n180,8\.277,4965\.5\d*,.*\n220,10\.2376,/)
})

test('compares the methods, and says why one is unavailable', async ({ app }) => {
  await app.show('Analysis')
  await app.tab('Methods')
  await expect(app.page.getByText('Unavailable. It dispatches a single period, and this case has 24.')).toHaveCount(3)
  await app.choose('Fleet', '3 units, valve points')
  await expect(app.page.getByRole('checkbox', { name: /Genetic/ })).toBeEnabled()
  await app.button('Compare').click()
  await expect(app.cell('Methods compared', 0, 2)).toHaveText('8,234.07', { timeout: 60_000 })
  await expect(app.cell('Methods compared', 7, 0)).toHaveText('published')
  for (const tab of ['Mesh size', 'Evaluations', 'Best point']) await app.tab(tab)
  await expect(app.page.getByRole('img', { name: 'Pattern search: best point' })).toBeVisible()
  await app.expectAccessible()
})
