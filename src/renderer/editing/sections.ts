import type { DocumentSummary } from '../../shared/records.ts'

export const isExample = ({ family }: DocumentSummary): boolean => family?.startsWith('example:') ?? false

/** The user's own first, then the examples. */
export function sectionsOf(documents: DocumentSummary[]): { title: string; documents: DocumentSummary[] }[] {
  return [
    { title: 'Yours', documents: documents.filter((document) => !isExample(document)) },
    { title: 'Published examples', documents: documents.filter(isExample) },
  ].filter((section) => section.documents.length > 0)
}
