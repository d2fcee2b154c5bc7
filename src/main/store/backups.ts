import { existsSync, mkdirSync, readdirSync, renameSync, rmSync, statSync } from 'node:fs'
import { join } from 'node:path'
import type { Database } from 'better-sqlite3'
import type { Backup } from '../../shared/records.ts'

export type BackupReason = 'manual' | 'daily' | 'before-upgrade' | 'before-restore'

const DAILY_BACKUPS_KEPT = 7
const DAY_MS = 86_400_000

export function fileStamp(): string {
  return new Date().toISOString().replace(/[:.]/g, '-')
}

/** Copies of the database, in a folder beside it. Only daily ones are ever removed. */
export class BackupFolder {
  readonly path: string

  constructor(dataFolder: string) {
    this.path = join(dataFolder, 'backups')
  }

  /** Newest first. Any database that the user puts in the folder counts. */
  list(): Backup[] {
    const names = existsSync(this.path) ? readdirSync(this.path).filter((name) => name.endsWith('.db')) : []
    return names.map((name) => this.describe(name)).sort((a, b) => b.createdAt.localeCompare(a.createdAt))
  }

  create(database: Database, reason: BackupReason): Backup {
    mkdirSync(this.path, { recursive: true })
    const name = `${fileStamp()}-${reason}.db`
    // A copy that is cut short must never pass for a backup.
    const partial = join(this.path, `${name}.${process.pid}.partial`)
    try {
      database.prepare('VACUUM INTO ?').run(partial)
      renameSync(partial, join(this.path, name))
    } finally {
      rmSync(partial, { force: true })
    }
    return this.describe(name)
  }

  createDailyIfDue(database: Database): void {
    const daily = this.list().filter(({ name }) => name.endsWith('-daily.db'))
    if (daily.length > 0 && Date.now() - Date.parse(daily[0].createdAt) < DAY_MS) return
    this.create(database, 'daily')
    for (const { name } of daily.slice(DAILY_BACKUPS_KEPT - 1)) rmSync(join(this.path, name), { force: true })
  }

  private describe(name: string): Backup {
    const { mtime, size } = statSync(join(this.path, name))
    return { name, createdAt: mtime.toISOString(), bytes: size }
  }
}
