import { useState, type ReactElement } from 'react';
import { bjontegaardDeltas, type RatePoint } from '../../../../core/metrics/bjontegaard.ts';
import type { Totals } from '../../../../lab/summary.ts';
import { XYChart, type Series } from '../../../charts/XYChart.tsx';
import { DataTable } from '../../../controls/DataTable.tsx';
import { Segmented } from '../../../controls/Segmented.tsx';
import { Swatch } from '../../../layers/Legend.tsx';
import { runColour } from '../../../layers/palette.ts';
import { changeCompare, useView } from '../../../store/experiment.ts';
import { describePoint, openPoint } from './curves.ts';
import type { SweepResults } from './ParameterCharts.tsx';
import { useYardsticks } from './useYardsticks.ts';

const QUALITIES = [
  { value: 'psnrY', label: 'Y', axis: 'PSNR-Y (dB)' },
  { value: 'psnrU', label: 'U', axis: 'PSNR-U (dB)' },
  { value: 'psnrV', label: 'V', axis: 'PSNR-V (dB)' },
  { value: 'ssimY', label: 'SSIM', axis: 'SSIM-Y' },
] as const;

function ratePoints({ points }: Series): RatePoint[] {
  return points.filter(({ x }) => !Number.isNaN(x)).map(({ x, y }) => ({ rate: x, quality: y }));
}

function isSound(curve: readonly RatePoint[]): boolean {
  return bjontegaardDeltas(curve, curve).warnings.length === 0;
}

/** Quality against rate for each curve, and their Bjøntegaard deltas. */
export function RateDistortion({ sweep, points, curves, results }: SweepResults): ReactElement {
  const { quality, yardsticks: showsYardsticks } = useView((view) => view.compare);
  const [anchorName, setAnchorName] = useState<string>();
  const yardsticks = useYardsticks(showsYardsticks);
  const place = (totals: Totals | undefined): { x: number; y: number } => ({
    x: totals?.kbps ?? NaN,
    y: totals?.[quality] ?? NaN,
  });
  const axis = QUALITIES.find(({ value }) => value === quality)?.axis ?? '';

  const series: Series[] = [
    ...curves.map(({ name, colour, members }) => ({
      name,
      colour,
      points: members.map((index) => ({
        ...place(results[index]),
        label: describePoint(sweep, points[index]),
        onOpen: () => openPoint(points[index]),
      })),
    })),
    ...(showsYardsticks ? yardsticks.available : []).map(({ title }, index) => ({
      name: `${title}, this browser's`,
      colour: runColour(8 - index),
      isDashed: true,
      points: (yardsticks.results[index] ?? []).map((totals) => ({ ...place(totals), label: '' })),
    })),
  ];
  const anchor =
    series.find(({ name }) => name === anchorName) ??
    series.find((each) => isSound(ratePoints(each))) ??
    series[0];
  const isComplete =
    points.every((_, index) => results[index]) &&
    (!showsYardsticks || yardsticks.available.every((_, index) => yardsticks.results[index]));
  const deltas = series.map((each) =>
    each === anchor || !isComplete ? undefined : bjontegaardDeltas(ratePoints(anchor), ratePoints(each)),
  );

  return (
    <div className="rate-distortion" data-done={isComplete || Boolean(yardsticks.error)}>
      <XYChart title="Rate against distortion" xLabel="rate (kbit/s)" yLabel={axis} isLogX series={series} />
      <div className="deltas">
        <Segmented
          label="Measure of quality"
          options={QUALITIES}
          value={quality}
          onChange={(chosen) => changeCompare({ quality: chosen })}
        />
        <label className="field">
          Anchor of the deltas
          <select value={anchor.name} onChange={(event) => setAnchorName(event.target.value)}>
            {series.map(({ name }, index) => (
              <option key={index}>{name}</option>
            ))}
          </select>
        </label>
        <DataTable
          title="Bjøntegaard deltas"
          columns={[
            { title: 'Curve' },
            { title: 'BD-rate (%)', digits: 1 },
            quality === 'ssimY' ? { title: 'BD-SSIM', digits: 4 } : { title: 'BD-PSNR (dB)', digits: 2 },
          ]}
          rows={series.map((each, index) =>
            each === anchor ? [each.name, 0, 0] : [each.name, deltas[index]?.rate, deltas[index]?.quality],
          )}
          marks={series.map(({ colour }, index) => (
            <Swatch key={index} colour={colour} />
          ))}
        />
        {deltas.flatMap((delta, index) =>
          delta?.warnings.length ? (
            <p key={index} className="problem">
              {series[index].name}: {delta.warnings.join(' ')}
            </p>
          ) : (
            []
          ),
        )}
        <p className="aside">
          A negative BD-rate means fewer bits than the anchor at equal quality. The curves are interpolated by
          PCHIP.
        </p>
        {yardsticks.available.length > 0 ? (
          <label className="control tick">
            <input
              type="checkbox"
              checked={showsYardsticks}
              onChange={(event) => changeCompare({ yardsticks: event.target.checked })}
            />
            Add this browser's {yardsticks.available.map(({ title }) => title).join(', ')}
          </label>
        ) : (
          <p className="aside">This browser has no WebCodecs encoder for H.264, VP9 or AV1 at this size.</p>
        )}
        {yardsticks.error && <p className="problem">The browser's encoder failed: {yardsticks.error}</p>}
      </div>
    </div>
  );
}
