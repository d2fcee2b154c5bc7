import { Menu, type MenuItemConstructorOptions } from 'electron'
import { COMMANDS, type Command } from '../../../shared/commands.ts'

export function installMenu(send: (command: Command) => void): void {
  const items = (...commands: Command[]): MenuItemConstructorOptions[] =>
    commands.map((command) => ({
      label: COMMANDS[command].title,
      accelerator: `CommandOrControl+${COMMANDS[command].key}`,
      click: () => send(command),
    }))
  const line: MenuItemConstructorOptions = { type: 'separator' }
  const isMac = process.platform === 'darwin'
  const template: MenuItemConstructorOptions[] = [
    ...(isMac ? [{ role: 'appMenu' } as const] : []),
    {
      label: '&File',
      submenu: [
        ...items('importFleet', 'importDemand'),
        line,
        ...items('exportSchedule', 'printReport'),
        line,
        ...items('backups'),
        line,
        { role: isMac ? 'close' : 'quit' },
      ],
    },
    { role: 'editMenu' },
    { label: '&Schedule', submenu: items('run', 'stop') },
    {
      label: '&View',
      submenu: [
        ...items('showSchedule', 'showFleets', 'showDemand', 'showRuns', 'showAnalysis'),
        line,
        { role: 'zoomIn' },
        { role: 'zoomOut' },
        { role: 'resetZoom' },
        { role: 'togglefullscreen' },
      ],
    },
  ]
  Menu.setApplicationMenu(Menu.buildFromTemplate(template))
}
