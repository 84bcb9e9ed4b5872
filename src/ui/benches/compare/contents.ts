/** What the Compare bench's panes show of each run, and of two runs together. */
import { psnrOf } from '../../../core/metrics/psnr.ts';
import { gridOver } from '../../../core/picture/geometry.ts';
import { differenceLayer } from '../../../core/trace/builders.ts';
import type { Layer, VectorLayer } from '../../../core/trace/layers.ts';
import { view, type Trace, type View } from '../../../core/trace/recorder.ts';
import { decibels } from '../../../core/trace/wording.ts';
import type { ScreenView } from '../../../lab/experiment.ts';
import { flowOfLayer } from '../../layers/fields.ts';
import type { PaneContent } from '../../panes/content.ts';

export type Subject = ScreenView['compare']['subject'];

/** The ids that every codec's, every estimator's or every segmentation's trace has. */
const IDS = {
  source: ['source', 'current'],
  picture: ['decoded', 'prediction', 'cut-out', 'mean-colour'],
  error: ['error', 'residual', 'errors', 'regions'],
};

function firstOf({ layers }: Trace, ids: readonly string[]): string | undefined {
  return ids.find((id) => Object.hasOwn(layers, id));
}

export function subjectView(trace: Trace, subject: Subject | 'source'): View {
  const picture = firstOf(trace, IDS.picture) ?? Object.keys(trace.layers)[0];
  if (subject === 'vectors') return view(firstOf(trace, IDS.source) ?? picture, 'vectors');
  return view(firstOf(trace, IDS[subject]) ?? picture);
}

/** One run's layers, or the source, ready to be set against another. */
export interface Side {
  readonly name: string;
  readonly colour: string;
  readonly trace: Trace;
  readonly subject: Subject | 'source';
  readonly freshness: PaneContent['freshness'];
}

export function sideContent({ name, colour, trace, subject, freshness }: Side): PaneContent {
  return { layers: trace.layers, view: subjectView(trace, subject), run: { name, colour }, freshness };
}

function topLayer({ trace, subject }: Side): Layer | undefined {
  return trace.layers[subjectView(trace, subject).layers.at(-1) ?? ''];
}

function named(side: Side, layer = topLayer(side)): Layer | undefined {
  return (
    layer && {
      ...layer,
      title: layer.figure ? `${side.name}, ${layer.figure}` : side.name,
      figure: undefined,
    }
  );
}

function jointFreshness(a: Side, b: Side): PaneContent['freshness'] {
  return a.freshness === 'fresh' ? b.freshness : a.freshness;
}

export function wipeContent(a: Side, b: Side): PaneContent {
  const [left, right] = [named(a), named(b)];
  return {
    layers: { ...(left && { left }), ...(right && { right }) },
    view: { layers: ['right'], wipe: 'left' },
    freshness: jointFreshness(a, b),
  };
}

function fieldDifference(a: VectorLayer, b: VectorLayer): Record<string, Layer> {
  const isSameGrid = a.grid.cell === b.grid.cell;
  const [first, second] = isSameGrid ? [a, b] : [a, b].map(flowOfLayer);
  const grid = isSameGrid ? a.grid : gridOver(a.grid, 1);
  const dx = first.dx.map((value, i) => value - second.dx[i]);
  const dy = first.dy.map((value, i) => value - second.dy[i]);
  const lengths = dx.map((value, i) => Math.hypot(value, dy[i]));
  const known = lengths.filter((length) => !Number.isNaN(length));
  const figure =
    known.length > 0
      ? `mean ${(known.reduce((sum, length) => sum + length) / known.length).toFixed(2)} px`
      : undefined;
  return {
    difference: {
      kind: 'scalar',
      title: 'Distance between the vectors',
      figure,
      grid,
      values: lengths,
      scale: 'linear',
      domain: [0, 4],
      unit: 'px',
    },
    arrows: {
      kind: 'vectors',
      title: 'Difference of the vectors',
      figure,
      grid,
      dx,
      dy,
      tone: 'white',
      meaning: 'first less second',
    },
  };
}

/** The first side less the second: of their vector fields if those are the subject, and otherwise of their pictures. */
export function differenceContent(a: Side, b: Side): PaneContent {
  const [first, second] = [a, b].map((side) =>
    topLayer(side.subject === 'error' ? { ...side, subject: 'picture' } : side),
  );
  let layers: Record<string, Layer> = {};
  if (first?.kind === 'vectors' && second?.kind === 'vectors' && first.grid.width === second.grid.width) {
    layers = fieldDifference(first, second);
  } else if (
    first?.kind === 'picture' &&
    second?.kind === 'picture' &&
    first.picture.width === second.picture.width
  ) {
    const difference = differenceLayer('First less second', first.picture, second.picture);
    const squares = Float64Array.from(difference.values).reduce((sum, value) => sum + value * value, 0);
    layers = { difference: { ...difference, figure: decibels(psnrOf(squares / difference.values.length)) } };
  }
  return { layers, view: view('difference', 'arrows'), freshness: jointFreshness(a, b) };
}
