import type { Profile } from '../../shared/model/case.ts'

export function localTime(iso: string): string {
  return new Date(iso).toLocaleString('sv-SE', { dateStyle: 'short', timeStyle: 'short' })
}

/** A period's label without the date that all share, or nothing if it has no label. */
export function shortLabel({ labels }: Pick<Profile, 'labels'>, period: number): string {
  return labels?.[period]?.replace(/^\d{4}-\d\d-\d\d /, '').replace(' (repeat)', '*') ?? ''
}
