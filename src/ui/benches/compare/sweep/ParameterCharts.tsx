import type { ReactElement } from 'react';
import type { Sweep } from '../../../../lab/experiment.ts';
import { gaugesOf, type Totals } from '../../../../lab/summary.ts';
import { paramOf, type SweepPoint } from '../../../../lab/sweep/points.ts';
import { XYChart } from '../../../charts/XYChart.tsx';
import { describePoint, openPoint, type SweepCurve } from './curves.ts';

export interface SweepResults {
  readonly sweep: Sweep;
  readonly points: readonly SweepPoint[];
  readonly curves: readonly SweepCurve[];
  readonly results: readonly (Totals | undefined)[];
}

interface Quantity {
  readonly title: string;
  readonly axis: string;
  readonly startsAtZero: boolean;
  of(totals: Totals): number | undefined;
}

const QUALITIES: readonly Quantity[] = [
  { title: 'PSNR-Y', axis: 'PSNR-Y (dB)', startsAtZero: false, of: (totals) => totals.psnrY },
  {
    title: 'Endpoint error',
    axis: 'endpoint error (px)',
    startsAtZero: true,
    of: (totals) => totals.endpointError,
  },
  { title: 'Overlap', axis: 'IoU', startsAtZero: false, of: (totals) => totals.iou },
  { title: 'Boundary accuracy', axis: 'F-measure', startsAtZero: false, of: (totals) => totals.boundaryF },
  { title: 'Regions', axis: 'regions per frame', startsAtZero: true, of: (totals) => totals.regions },
];

function inWords(id: string): string {
  return id.replace(/[A-Z]/g, (letter) => ` ${letter.toLowerCase()}`);
}

/** Only the largest kinds of bits get a chart. The CSV has them all. */
const MOST_KINDS = 3;

function quantitiesOf(measured: readonly Totals[]): Quantity[] {
  const sumOf = (kind: string): number =>
    measured.reduce((sum, totals) => sum + (totals.bitsPerFrame[kind] ?? 0), 0);
  const kinds = [...new Set(measured.flatMap((totals) => Object.keys(totals.bitsPerFrame)))];
  // Motion is what most sweeps are about, so it is shown even where it is small.
  const largest = kinds
    .toSorted((a, b) => Number(b === 'motion') - Number(a === 'motion') || sumOf(b) - sumOf(a))
    .slice(0, MOST_KINDS);
  return [
    ...kinds
      .filter((kind) => largest.includes(kind))
      .map((kind): Quantity => ({
        title: `${kind[0].toUpperCase()}${kind.slice(1)} bits`,
        axis: `${kind} bits per frame`,
        startsAtZero: true,
        of: (totals) => totals.bitsPerFrame[kind],
      })),
    ...QUALITIES.filter((quality) => measured.some((totals) => quality.of(totals) !== undefined)),
    ...gaugesOf(measured).map((id): Quantity => ({
      title: `Mean ${inWords(id)}`,
      axis: inWords(id),
      startsAtZero: false,
      of: (totals) => totals.readings?.[id],
    })),
  ];
}

/** Bits by kind and quality, each against the first axis. */
export function ParameterCharts({ sweep, points, curves, results }: SweepResults): ReactElement {
  const [{ key }] = sweep.axes;
  const param = points.map(({ run }) => paramOf(run, key)).find(Boolean);
  const values = [...new Set(points.flatMap((point) => point.values[0] ?? []))];
  const categories = values.every((value) => typeof value === 'number')
    ? undefined
    : values.map((value) => String(value) || 'none');
  const xOf = ({ values: [value] }: SweepPoint): number =>
    value === undefined ? NaN : categories ? values.indexOf(value) : Number(value);
  const xLabel = `${param?.label ?? key}${param && 'unit' in param && param.unit ? ` (${param.unit})` : ''}`;
  return (
    <div className="charts">
      {quantitiesOf(results.filter((totals) => totals !== undefined)).map((quantity) => (
        <XYChart
          key={quantity.title}
          title={quantity.title}
          xLabel={xLabel}
          yLabel={quantity.axis}
          categories={categories}
          startsAtZero={quantity.startsAtZero}
          series={curves.map(({ name, colour, members }) => ({
            name,
            colour,
            points: members
              .map((index) => {
                const [point, totals] = [points[index], results[index]];
                return {
                  x: xOf(point),
                  y: (totals && quantity.of(totals)) ?? NaN,
                  label: describePoint(sweep, point),
                  onOpen: () => openPoint(point),
                };
              })
              .sort((a, b) => a.x - b.x),
          }))}
        />
      ))}
    </div>
  );
}
