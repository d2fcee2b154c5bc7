import { expect, test } from 'vitest'
import { range } from '../../../shared/numbers.ts'
import { profileFrom } from '../testing/read.ts'

const DAY = range(0, 24).map((hour) => 1000.5 + hour)
const two = (number) => String(number).padStart(2, '0')
const lines = (header, line, values = DAY) => [header, ...values.map(line)].join('\n')
const stamped = (date, hours) => hours.map((hour, index) => `${date} ${two(hour)}:00,${500 + index}`).join('\n')

test.each([
  ['a bare column', DAY.join('\n')],
  ['a column with decimal commas', lines('Demand', (mw) => String(mw).replace('.', ','))],
  ['one row', DAY.join()],
  ['a row under hours', `Hour,${range(1, 25)}\nLoad,${DAY}`],
  [
    'a title and a total',
    `Forecast for Monday\n\n${lines('Hour;Load (MW)', (mw, hour) => `${hour + 1};${mw}`)}\nTotal;24288`,
  ],
  ['kW', lines('Hour,Load (kW)', (mw, hour) => `${hour},${mw * 1000}`)],
  ['hour-beginning stamps', lines('Time,Load', (mw, hour) => `2026-05-04T${two(hour)}:00:00+02:00,${mw}`)],
  ['hour-ending stamps up to 24:00', lines('Time,Load', (mw, hour) => `05/14/2026 ${two(hour + 1)}:00,${mw}`)],
  ['a date and an hour', lines('Date,HE,Load,Price', (mw, hour) => `14.05.2026,${hour + 1},${mw},30`)],
  ['zones to sum', lines('Hour,North,South', (mw, hour) => `${hour + 1},${mw - 400},400`)],
  ['zones with their total', lines('Hour,North,South,Grid', (mw, hour) => `${hour + 1},${mw - 400},400,${mw}`)],
  ['a row for each zone', lines('Hour,Zone,Load', (mw, hour) => `${hour + 1},N,${mw - 400}\n${hour + 1},S,400`)],
  [
    'zones whose names start like other words',
    lines('Hour,Windsor,Tempe', (mw, hour) => `${hour + 1},${mw - 400},400`),
  ],
  ['zones with "time" in a name', lines('Hour,Quebec,Maritimes', (mw, hour) => `${hour + 1},${mw - 400},400`)],
  [
    'a zone with half of the load',
    lines('Hour,Zone 1,Zone 2,Zone 3', (mw, hour) => `${hour + 1},100,${mw / 2 - 100},${mw / 2}`),
  ],
  ['numbered zones in rows', lines('Hour,Zone,Load', (mw, hour) => `${hour + 1},1,${mw - 400}\n${hour + 1},2,400`)],
  ['periods under an unknown header', lines('Jam,Beban', (mw, hour) => `${hour + 1},${mw}`)],
  ['other quantities beside it', lines('Hour,MW,MVA,kV,Load factor', (mw, hour) => `${hour + 1},${mw},1100,132,0.7`)],
  ['kW inside a name', lines('Hour,LoadKW', (mw, hour) => `${hour},${mw * 1000}`)],
  ['kW in a column', lines('Hour,Load,Unit', (mw, hour) => `${hour},${mw * 1000},kW`)],
  ['kW after another bracket', lines('Hour,Load (actual) (kW)', (mw, hour) => `${hour},${mw * 1000}`)],
  ['kW in the title', lines('Site load in kW\nHour,Load', (mw, hour) => `${hour},${mw * 1000}`)],
  [
    'two blocks side by side',
    lines('Hour,Load,Hour,Load', (mw, hour) => `${hour + 1},${mw},${hour + 13},${mw + 12}`, DAY.slice(0, 12)),
  ],
  ['two wrapped rows', `Hour,${range(1, 13)}\nLoad,${DAY.slice(0, 12)}\nHour,${range(13, 25)}\nLoad,${DAY.slice(12)}`],
  [
    'rows marked by their kind',
    `C,Report\n${lines('H,Date,HE,Load', (mw, hour) => `D,2026-05-04,${hour + 1},${mw}`)}\nT,24 lines`,
  ],
  [
    'a date on the first row alone',
    lines('Date,Hour,Load', (mw, hour) => `${hour ? '' : '2026-05-04'},${hour + 1},${mw}`),
  ],
  ['times such as 0100', lines('Hour,Load', (mw, hour) => `${two(hour + 1)}00,${mw}`)],
  ["a spreadsheet's serial times", lines('Time,Load', (mw, hour) => `${(46146 + hour / 24).toFixed(6)},${mw}`)],
])('reads %s', async (_, content) => {
  expect((await profileFrom(content)).demand).toEqual(DAY)
})

test.each([5, 15, 30])('finds periods of %i minutes', async (minutes) => {
  const content = lines(
    'Time,MW',
    (minute) => `${two(Math.floor(minute / 60))}:${two(minute % 60)},700`,
    range(0, 1440 / minutes).map((step) => step * minutes),
  )
  expect(await profileFrom(content)).toMatchObject({ periodMinutes: minutes, demand: { length: 1440 / minutes } })
})

test.each([
  ['minutes', 'Time (min)', (step) => 30 * step],
  ['decimal hours', 'Time (h)', (step) => step / 2],
  ['an hour and an interval', 'Hour,Interval', (step) => `${1 + (step >> 1)},${1 + (step % 2)}`],
  ['the 46 settlement periods of a clock change', 'Date,Settlement period', (step) => `2026-03-29,${step + 1}`],
])('finds half-hours from %s', async (_, header, when) => {
  const content = lines(`${header},Load (MWh)`, (step) => `${when(step)},${step}`, range(0, 46))
  expect(await profileFrom(content)).toMatchObject({ periodMinutes: 30, demand: range(0, 46).map((step) => 2 * step) })
})

test.each([
  'Market Demand,Ontario Demand',
  'Real-time load,Day-ahead load',
  'Mon,Tue',
  'Load (MW),Load (kW)',
  'Toteuma,Ennuste',
])('does not add up %s', async (header) => {
  const content = lines(`Hour,${header}`, (mw, hour) => `${hour + 1},${mw},${mw + 40}`)
  await expect(profileFrom(content)).rejects.toThrow(/alternatives/)
})

test('asks which day, and which of two alternatives', async () => {
  const days = `Time,Load\n${stamped('2026-05-04', range(0, 24))}\n${stamped('2026-05-05', range(0, 24))}`
  await expect(profileFrom(days)).rejects.toMatchObject({ problems: [{ question: { option: 'day' } }] })
  expect((await profileFrom(days, { day: '2026-05-05' })).labels[0]).toBe('2026-05-05 00:00')
  const pair = lines('Hour,Forecast,Actual', (mw, hour) => `${hour + 1},${mw},7`)
  await expect(profileFrom(pair)).rejects.toThrow(/alternatives/)
  expect((await profileFrom(pair, { column: 'forecast' })).demand).toEqual(DAY)
})

test('knows hour-ending days by their blocks when they are out of order', async () => {
  const block = (day) => `${stamped(`2026-05-0${day}`, range(1, 24))}\n2026-05-0${day + 1} 00:00,${day}`
  const { demand } = await profileFrom(
    `Time,MW\n${stamped('2026-05-06', range(1, 24))}\n${block(5)}\n${block(4)}\n2026-05-04 00:00,3`,
    { day: '2026-05-05' },
  )
  expect([demand[0], demand[23]]).toEqual([500, 5])
})

test('reads days of 23 and 25 hours, and labels the repeat', async () => {
  expect((await profileFrom(`Time,Load\n${stamped('2026-03-29', [0, 1, ...range(3, 24)])}`)).demand).toHaveLength(23)
  const { labels } = await profileFrom(`Time,Load\n${stamped('2026-10-25', [0, 1, 2, ...range(2, 24)])}`)
  expect(labels.slice(2, 5)).toEqual(['2026-10-25 02:00', '2026-10-25 02:00 (repeat)', '2026-10-25 03:00'])
})

test.each([
  [
    `Time,Load\n${stamped('2026-05-04', [0, 1, ...range(3, 24)])}`,
    /row 4: the period from 02:00 on 2026-05-04 is missing/,
  ],
  [`Time,Load\n${stamped('2026-05-04', [0, 1, 2, ...range(2, 24)])}`, /row 5: .* is also in row 4/],
  ['Hour,Load\n1,50\n2,\n3,70', /row 3, column "Load": has no value/],
  ['Hour,Load\n1,50\n2,60\n4,70', /period 3 is missing/],
  ['Hour,Load (% of peak)\n1,50\n2,60', /not a known unit of demand/],
  ['Period,Duration (h),Load\n1,6,50\n2,4,60', /row 3, column "Duration \(h\)": differs/],
  ['Settlement period,Load\n1,50\n2,60', /Give their length/],
  ['Load\n50\n\n70', /row 3.*has no value/],
  ['Hour,Load\n1,50\n2,-60', /row 3.*must not be negative/],
  [
    range(0, 96)
      .map(() => 500)
      .join('\n'),
    /Give their length/,
  ],
])('never skips or guesses (%#)', async (content, message) => {
  await expect(profileFrom(content)).rejects.toThrow(message)
})
