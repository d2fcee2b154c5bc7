import type { Comparison } from '../../shared/analysis/comparison.ts'
import type { Result } from '../../shared/model/result.ts'
import { ENGINE_NAMES } from '../../shared/model/settings.ts'
import { rounded } from '../../shared/numbers.ts'
import type { Cell } from '../../shared/tables/table.ts'
import type { ChartOption } from '../charts/echarts.ts'
import { chart, line, seriesColour, type Ink } from '../charts/style.ts'

export interface Card {
  title: string
  option: ChartOption
  table(): Cell[][]
}

export function convergenceCard(ink: Ink, { entries, currency, published }: Comparison): Card {
  const results = entries.flatMap(({ result }) => (result?.cost == null ? [] : [result]))
  const series = results.map(({ engine, convergence, seconds, cost }, index) => {
    const data = [...convergence.filter((point) => point.cost !== null), { seconds, cost }].map((point) => [
      point.seconds,
      point.cost,
    ])
    const markLine = {
      silent: true,
      symbol: 'none',
      lineStyle: { color: ink.muted },
      label: { formatter: 'published', position: 'insideEndTop', color: ink.muted } as const,
      data: published && index === 0 ? [{ yAxis: published.cost }] : [],
    }
    return line(engine, data, seriesColour(ENGINE_NAMES.indexOf(engine)), {
      step: 'end',
      showSymbol: true,
      symbolSize: 4,
      markLine,
    })
  })
  const option = chart(ink, { x: 'Time (s)', y: currency, series, legend: true })
  return {
    title: 'Convergence',
    option: { ...option, xAxis: { ...option.xAxis, min: 0 } },
    table: () => [
      ['Method', 'Time (s)', `Cost (${currency})`, `Bound (${currency})`],
      ...results.flatMap(({ engine, convergence }) =>
        convergence.map(({ seconds, cost, lowerBound }) => [
          engine,
          seconds,
          ...[cost, lowerBound].map((value) => (value === null ? '' : rounded(value, 2))),
        ]),
      ),
    ],
  }
}

/** The course of pattern search's best start, as Narayanan, Siva and Velmurugan plot it. */
export function patternCards(ink: Ink, { details, outputs, units }: Result, currency: string): Record<string, Card> {
  const trace = details?.trace ?? []
  const table = (): Cell[][] => [
    ['Iteration', `Cost (${currency})`, 'Mesh size (MW)', 'Evaluations so far'],
    ...trace.map(({ iteration, cost, meshSize = 0, evaluations }) => [
      iteration,
      rounded(cost, 4),
      meshSize,
      evaluations,
    ]),
  ]
  const course = (title: string, y: string, key: 'cost' | 'meshSize' | 'evaluations'): Card => ({
    title: `Pattern search: ${title}`,
    table,
    option: chart(ink, {
      x: 'Iteration',
      y,
      logarithmic: key === 'meshSize',
      decimals: key === 'meshSize' ? 6 : 2,
      series: [
        line(
          title,
          trace.map((point) => [point.iteration, point[key] ?? null]),
          ink.accent,
        ),
      ],
    }),
  })
  const means = units.map((_, unit) =>
    (outputs ?? []).reduce((total, row, _period, rows) => total + row[unit] / rows.length, 0),
  )
  const heading = outputs?.length === 1 ? 'Output' : 'Mean output'
  const bars = chart(ink, {
    x: { demand: means },
    y: 'MW',
    fromZero: true,
    series: [{ type: 'bar', name: heading, data: means, color: ink.accent, barMaxWidth: 60 }],
  })
  return {
    Cost: course('cost', currency, 'cost'),
    'Mesh size': course('mesh size', 'MW', 'meshSize'),
    Evaluations: course('evaluations', 'count', 'evaluations'),
    'Best point': {
      title: 'Pattern search: best point',
      option: {
        ...bars,
        xAxis: { ...bars.xAxis, type: 'category', name: `${heading} by unit`, data: units } as ChartOption['xAxis'],
      },
      table: () => [['Unit', `${heading} (MW)`], ...units.map((name, unit) => [name, rounded(means[unit], 4)])],
    },
  }
}
