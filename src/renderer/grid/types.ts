export interface GridColumn {
  title: string
  subtitle?: string
  /** The least width in pixels; columns share out any spare. */
  width: number
  align?: 'left' | 'right'
  help?: string
}

export interface GridCell {
  text: string
  /** What is copied and edited, where that is more exact than what is shown. */
  raw?: string
  /** A symbol before the text, and its meaning in words. */
  mark?: { symbol: string; meaning: string }
  swatch?: string
  tone?: 'problem' | 'changed' | 'muted' | 'total' | 'caution' | 'past'
  /** Shown on hover, and read out. */
  note?: string
  editable?: boolean
}

export interface Position {
  row: number
  column: number
}

export interface CellEdit extends Position {
  text: string
}

export interface GridRange {
  top: number
  left: number
  bottom: number
  right: number
}
