import { expect, test } from 'vitest'
import { importSchedule } from '../importers.ts'
import { sourceOf } from '../testing/read.ts'

const STUDY = { demand: [300, 400, 500], units: ['G1', 'G2'].map((name) => ({ name, pmin: 0, pmax: 400 })) }
const read = async (content) => importSchedule(await sourceOf(content), STUDY, {})

test.each([
  ['columns in another order', 'Hour,g2,G1 (MW)\n1,0,300\n2,120,280\n3,150,350'],
  ['a row for each unit', 'Unit;HE1;HE2;HE3;Total\nG2;0;120;150;270\nG1;300,0;280;350;930'],
  ['a list', 'Hour,Unit,MW\n1,G1,300\n1,G2,0\n2,G1,280\n2,G2,120\n3,G2,150\n3,G1,350'],
  ["a paper's P1 and P2", 'Hour,P1,P2,Cost\n1,300,-,9\n2,280,120,9\n3,350,150,9\nTotal,930,270,27'],
  ['figures alone', '300\t0\n280\t120\n350\t150'],
  ['kW', 'Hour,G1 (kW),G2\n1,300000,off\n2,280000,120\n3,350000,150'],
  ['the newest first', 'Time,G1,G2\n2026-01-15 01:00,350,150\n2026-01-15 00:00,280,120\n2026-01-14 23:00,300,0'],
])('reads %s', async (_, content) => {
  expect((await read(content)).value.outputs.flat()).toEqual([300, 0, 280, 120, 350, 150])
})

test('names a unit that the case lacks', async () => {
  const { warnings } = await read('Hour,G1,G2,G3\n1,300,0,5\n2,280,120,5\n3,350,150,5')
  expect(warnings[0].message).toContain('The case has no unit "G3"')
})

test.each([
  ['Hour,G1\n1,300\n2,280\n3,350', /no column for G2/],
  ['Hour,G1,G2\n1,300,0\n2,280,120\n4,350,150', /row 4, column "Hour": should be 3/],
  ['Hour,G1,G2\n1,300,0\n2,280,\n3,350,150', /row 3, column "G2": has no value/],
  ['Time,G1,G2\n00:00,300,0\n00:15,280,120\n00:30,350,150', /15 minutes after/],
  ['Hour,G1,G2\n1,300,0\n2,280,120', /has 2 periods, but the case has 3/],
])('refuses %j', async (content, message) => {
  await expect(read(content)).rejects.toThrow(message)
})
