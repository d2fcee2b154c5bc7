import { expect, test } from 'vitest'
import { importCase, importLosses } from '../importers.ts'
import { fleetFrom, sourceOf } from '../testing/read.ts'

const UNITS = [
  { name: 'Süd', pmin: 100, pmax: 1200.5, c1: 20.25, rampUp: 120, rampDown: 120 },
  { name: '007', pmin: 0, pmax: 80, c1: 31 },
]
const CLEAN = 'name,pmin,pmax,c1,ramp\nSüd,100,1200.5,20.25,120\n007,0,80,31,\n'

test.each([
  ['a clean file', CLEAN],
  ['UTF-16', Buffer.from(`\ufeff${CLEAN.replaceAll(',', '\t')}`, 'utf16le')],
  ['a Windows code page', Buffer.from(CLEAN.replaceAll('\n', '\r\n'), 'latin1')],
  ['decimal commas and currency', 'NAME;P MIN;P MAX;Marginal cost;Ramp\nSüd;100;1.200,5;20,25 €;120\n007;0;80;31 €;\n'],
  ['thousands marks', 'name,pmin,pmax,c1,ramp\nSüd,100,"1,200.5",$20.25,120\n007,0,80,$31,N/A\n'],
  [
    'a title, units, gaps, totals and a second table',
    'Our plant\n\nUnit,Min,Max,c1,Ramp\n,MW,MW,$/MWh,MW/min\nSüd,100,1200.5,20.25,2\n\n007,0,80,31,\nTotal,100,1280.5,,\n\nHour,Load\n1,500\n',
  ],
  [
    'kW and a negative ramp down',
    'name|pmin (kW)|pmax (kW)|c1|Ramp up|Ramp down\nSüd|100000|1200500|20.25|120|-120\n007|0|80000|31||\n',
  ],
])('reads %s', async (_, content) => {
  expect((await fleetFrom(content)).units).toEqual(UNITS)
})

test('keeps names as typed, and says which columns it left', async () => {
  const { units, notes } = await fleetFrom('name,pmax,c1,owner\n1E3,5,1,x\nNA,5,1,y\n')
  expect(units.map(({ name }) => name)).toEqual(['1E3', 'NA'])
  expect(notes).toContain('Columns not used: "owner"')
})

test.each([
  'pmax,a,b,c\n300,500,8,0.002',
  'pmax,alpha,beta,gamma\n300,0.002,8,500',
  'pmax,cost equation\n300,0.002P^2 + 8*P + 500',
])('finds the quadratic term in %j', async (content) => {
  expect((await fleetFrom(content)).units[0]).toMatchObject({ c0: 500, c1: 8, c2: 0.002 })
})

test('reads heat-rate points with a fuel price', async () => {
  const fleet = await fleetFrom('name,pmin,pmax,fuel,Fuel price,MW1,HR1,MW2,HR2\nA,50,100,gas,3,50,11000,100,10000\n')
  expect(fleet).toMatchObject({
    fuelPrices: { gas: 3 },
    units: [
      {
        fuel: 'gas',
        points: [
          [50, 550],
          [100, 1000],
        ],
      },
    ],
  })
})

test('takes a mapping by name or by number', async () => {
  expect((await fleetFrom('pmax,a,b,c\n300,2,8,3', { map: [['c2', 'c']] })).units[0]).toMatchObject({ c0: 2, c2: 3 })
  expect(
    (
      await fleetFrom('10\t90\t7\n20\t80\t9', {
        map: [
          ['pmin', '1'],
          ['pmax', '2'],
          ['c1', '3'],
        ],
      })
    ).units[1],
  ).toMatchObject({ pmin: 20, pmax: 80, c1: 9 })
})

test.each([
  ['name,pmin,pmax,c1\nA,,90,5', /row 2, column "pmin": has no value/],
  ['name,pmin,pmax,c1\nA,1,90,5\nA,1,90,5', /rows 2 and 3 both name "A"/],
  ['name,pmin,pmax,c1\nA,1,1,200,5', /row 2: has 5 cells/],
  ['name;pmin;pmax;c1\nA;1;1.200;5', /may be 1.2 or 1200/],
  ['name,pmin,pmax (hp),c1\nA,1,90,5', /"hp" is not a known unit/],
  ['pmax,a,b,c\n300,2,8,3', /--map c2=/],
  ['10,90,7\n20,80,9', /no header/],
  [Buffer.from([0xd0, 0xcf, 0x11, 0xe0, 0, 0]), /Save As/],
])('refuses %j', async (content, message) => {
  await expect(fleetFrom(content)).rejects.toThrow(message)
})

test('converts a loss matrix from per unit, and asks first', async () => {
  const source = await sourceOf('0.02,0.01\n0.01,0.03\n0.001,0.002\n0.0005\n')
  const units = ['A', 'B'].map((name) => ({ name, pmax: 100 }))
  expect(() => importLosses(source, units, {})).toThrow(/per unit/)
  expect(importLosses(source, units, { baseMva: 100 }).value).toEqual({
    B: [
      [2e-4, 1e-4],
      [1e-4, 3e-4],
    ],
    B0: [0.001, 0.002],
    B00: 0.05,
  })
})

test('parses a MATPOWER case, and runs none of it', async () => {
  const text = `function mpc = tiny\nmpc.bus = [1 3 40; 2 1 25.5]; % loads\nmpc.gen = [\n1 0 0 0 0 1 100 1 80 10;\n1 0 0 0 0 1 100 0 50 0;\n2 0 0 0 0 1 100 1 30 0\n];\nmpc.gencost = [2 0 0 3 0.1 5 7; 2 0 0 2 1 0; 1 0 0 2 0 0 20 100];`
  expect(importCase(await sourceOf(text, 'tiny.m'), {}).value).toMatchObject({
    demand: [65.5],
    units: [
      { name: 'G1', pmin: 10, pmax: 80, c0: 7, c1: 5, c2: 0.1 },
      {
        name: 'G3',
        points: [
          [0, 0],
          [20, 100],
          [30, 150],
        ],
      },
    ],
  })
  const changed = await sourceOf(`${text}\nmpc.bus(:, 3) = mpc.bus(:, 3) / 1000;`, 'tiny.m')
  expect(() => importCase(changed, {})).toThrow(/never run/)
})
