import { contextBridge, ipcRenderer } from 'electron'
import type { AppEvent, Bridge, Reply } from '../../../shared/api.ts'
import { CALL_CHANNEL, EVENT_CHANNEL } from './channels.ts'

const bridge: Bridge = {
  host: 'electron',
  call: (name, request) => ipcRenderer.invoke(CALL_CHANNEL, name, request) as Promise<Reply>,
  // Electron's own event object would hand the page `ipcRenderer`, so only the payload is passed on.
  onEvent: (listener) => void ipcRenderer.on(EVENT_CHANNEL, (_, event: AppEvent) => listener(event)),
}

contextBridge.exposeInMainWorld('valvepoint', bridge)
