import type { DocumentKind } from '../../../shared/records.ts'
import type { Cell } from '../../../shared/tables/table.ts'

const SAMPLE_DEMAND = [
  330, 320, 315, 315, 325, 360, 410, 460, 500, 520, 535, 540, 530, 515, 500, 495, 510, 545, 560, 540, 495, 440, 390,
  350,
]

/** Tables to fill in. They import and solve as they are, so every column shows a value that works. */
export const TEMPLATES: Record<DocumentKind, { name: string; rows: Cell[][] }> = {
  fleet: {
    name: 'Fleet',
    rows: [
      [
        'Name',
        'Pmin (MW)',
        'Pmax (MW)',
        'c0',
        'c1',
        'c2',
        'e',
        'f',
        'Ramp up (MW/h)',
        'Ramp down (MW/h)',
        'Initial (MW)',
        'Zones',
      ],
      ['Steam 1', 120, 350, 900, 21.5, 0.0012, 300, 0.041, 80, 80, 200, ''],
      ['Steam 2', 60, 200, 520, 23.1, 0.0021, 180, 0.063, 50, 60, '', '110-125; 160-170'],
      ['Gas turbine', 10, 120, 240, 38.4, 0.0105, '', '', 300, 300, '', ''],
    ],
  },
  profile: { name: 'Demand', rows: [['Hour', 'Demand (MW)'], ...SAMPLE_DEMAND.map((mw, hour) => [hour + 1, mw])] },
}
