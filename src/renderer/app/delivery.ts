import type { CallName, Request } from '../../shared/api.ts'
import { call } from './api.ts'
import { useNotices } from './notices.ts'

function download(fileName: string, base64: string): void {
  const bytes = Uint8Array.from(atob(base64), (letter) => letter.charCodeAt(0))
  const link = Object.assign(document.createElement('a'), {
    href: URL.createObjectURL(new Blob([bytes])),
    download: fileName,
  })
  link.click()
  setTimeout(() => URL.revokeObjectURL(link.href), 60_000)
}

/** Asks for an export, and sees it into the user's hands. */
export async function exportFile<Name extends Extract<CallName, `exports.${string}`>>(
  name: Name,
  request: Request<Name>,
): Promise<void> {
  const delivery = await call<Extract<CallName, `exports.${string}`>>(name, request)
  if (delivery.how === 'cancelled') return
  if (delivery.how === 'download') download(delivery.fileName, delivery.base64)
  useNotices().tell(`Exported ${delivery.fileName}`)
}
