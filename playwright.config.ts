import { defineConfig } from 'playwright/test'

export default defineConfig({
  testDir: 'e2e',
  timeout: 90_000,
  expect: { timeout: 20_000 },
  // A run uses every core.
  workers: 1,
  forbidOnly: Boolean(process.env.CI),
  reporter: 'list',
})
