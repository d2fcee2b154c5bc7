#!/usr/bin/env node
import { fileURLToPath } from 'node:url'
import { isNodeRecentEnough, recentNode, runInForeground } from './runtime.js'

if (isNodeRecentEnough) await import('../out/main/cli.js')
else
  process.exitCode = await runInForeground(recentNode(), [
    fileURLToPath(new URL('../out/main/cli.js', import.meta.url)),
    ...process.argv.slice(2),
  ])
