import { useCallback, useMemo, type ReactElement } from 'react';
import type { Size } from '../../../../core/picture/geometry.ts';
import type { Layer } from '../../../../core/trace/layers.ts';
import type { Sweep } from '../../../../lab/experiment.ts';
import type { SweepPoint } from '../../../../lab/sweep/points.ts';
import { Drawing } from '../../../controls/Drawing.tsx';
import { useSize } from '../../../controls/useSize.ts';
import { useSourceInfo } from '../../../footage/useSourceInfo.ts';
import { paint, rendererOf } from '../../../layers/kinds.ts';
import type { Style, Viewport } from '../../../layers/renderer.ts';
import { layersOf } from '../../../panes/content.ts';
import { REM, useStyle } from '../../../panes/style.ts';
import { confine } from '../../../panes/zoom.ts';
import { glimpse } from '../../../store/errands.ts';
import { useExperiment, useView } from '../../../store/experiment.ts';
import type { PoolWorker } from '../../../store/pool.ts';
import { subjectView } from '../contents.ts';
import { describePoint, openPoint, type SweepCurve } from './curves.ts';
import { useAcrossPool } from './useAcrossPool.ts';

const MOST = { rows: 4, columns: 8 };
/** In rem. */
const LABELS = { width: 15, height: 1.5 };
const GAP = 4;
/** Below this scale arrows are too small to read, so fields show as colour. */
const SCALE_FOR_ARROWS = 1.1;

/** At most `count` of the items, evenly spread, with both ends. */
function thinned<Item>(items: readonly Item[], count: number): readonly Item[] {
  return items.length <= count
    ? items
    : Array.from({ length: count }, (_, i) => items[Math.round((i * (items.length - 1)) / (count - 1))]);
}

function Tile({
  layers,
  viewport,
  style,
}: {
  layers: readonly Layer[] | undefined;
  viewport: Viewport;
  style: Style;
}): ReactElement {
  const draw = useCallback(
    (context: CanvasRenderingContext2D) => paint(context, layers ?? [], viewport, style),
    [layers, viewport, style],
  );
  return <Drawing size={viewport} draw={draw} data-done={layers !== undefined} />;
}

function fit(picture: Size, room: Size, columns: number, rows: number, rem: number): number {
  const width = (room.width - LABELS.width * rem) / columns - GAP;
  const height = (room.height - LABELS.height * rem) / rows - GAP;
  return Math.max(0.05, Math.min(width / picture.width, height / picture.height));
}

interface Props {
  readonly sweep: Sweep;
  readonly points: readonly SweepPoint[];
  readonly curves: readonly SweepCurve[];
}

/** The frame on screen at each point of the sweep: the first axis across, and a row for each curve. */
export function Gallery({ sweep, points, curves }: Props): ReactElement {
  const [watch, room] = useSize();
  const source = useExperiment((experiment) => experiment.source);
  const { frame, zoom, compare } = useView((view) => view);
  const { subject } = compare;
  const rows = thinned(curves, MOST.rows).map((curve) => ({
    ...curve,
    members: thinned(curve.members, MOST.columns),
  }));
  const shownKey = rows.flatMap((row) => row.members).join();
  const shown = useMemo(() => shownKey.split(',').map((index) => points[Number(index)]), [shownKey, points]);
  const work = useCallback(
    async ({ run }: SweepPoint, signal: AbortSignal, worker: PoolWorker) => {
      const trace = await glimpse({ source, run }, frame, signal, worker);
      return trace && layersOf({ layers: trace.layers, view: subjectView(trace, subject) });
    },
    [source, frame, subject],
  );
  const { results } = useAcrossPool(shown, work);

  const picture = useSourceInfo()?.format;
  const usual = useStyle(results.flatMap((layers) => layers ?? []));
  const widest = rows.reduce((longest, row) => (row.members.length > longest.members.length ? row : longest));
  const scale = picture ? fit(picture, room, widest.members.length, rows.length, REM * usual.weight) : 0;
  const isSmall = scale * zoom.scale < SCALE_FOR_ARROWS;
  const style = useMemo<Style>(
    () => (isSmall ? { ...usual, vectorStyle: 'wheel' } : usual),
    [usual, isSmall],
  );
  const viewport = useMemo<Viewport>(() => {
    const { width = 0, height = 0 } = picture ?? {};
    const confined = confine(zoom, { width, height });
    return {
      width: Math.floor(width * scale),
      height: Math.floor(height * scale),
      scale: scale * confined.scale,
      origin: confined,
    };
  }, [picture, scale, zoom]);
  const sample = results.find(Boolean)?.at(-1);

  return (
    <div ref={watch} className="gallery">
      <table style={{ borderSpacing: GAP }}>
        <thead>
          <tr>
            <td />
            {widest.members.map((index) => (
              <th key={index} scope="col">
                {describePoint(sweep, points[index]) || 'as it is'}
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {rows.map(({ name, colour, members }, row) => (
            <tr key={row}>
              <th scope="row" style={{ borderColor: colour }}>
                {name}
              </th>
              {members.map((index) => (
                <td key={index}>
                  <button
                    className="plain"
                    aria-label={`Open ${name}, ${describePoint(sweep, points[index])}`}
                    onClick={() => openPoint(points[index])}
                  >
                    <Tile layers={results[shown.indexOf(points[index])]} viewport={viewport} style={style} />
                  </button>
                </td>
              ))}
            </tr>
          ))}
        </tbody>
      </table>
      <div className="legend">
        <span>Frame {frame}. Click a picture or a point to open that run.</span>
        {sample && rendererOf(sample).legend(sample, { viewport, style, isBase: false })}
      </div>
    </div>
  );
}
