/** The numbers that a segmentation has for each frame. */
import type { FrameSummary } from '../../lab/summary.ts';
import type { Cell } from '../../media/csv.ts';
import { chartTone } from '../layers/palette.ts';
import type { Curve } from './TimelineChart.tsx';

interface MaskMeasure {
  readonly key: 'regions' | 'coverage' | 'iou' | 'boundaryF';
  readonly label: string;
  readonly help: string;
  readonly colour: string;
  readonly format: (value: number) => string;
}

const share = (value: number): string => value.toFixed(3);

export const MASK_MEASURES: readonly MaskMeasure[] = [
  {
    key: 'regions',
    label: 'Regions',
    help: 'How many regions the frame is divided into.',
    colour: chartTone('pink'),
    format: String,
  },
  {
    key: 'coverage',
    label: 'Object area',
    help: 'The share of the picture that the objects cover.',
    colour: chartTone('green'),
    format: share,
  },
  {
    key: 'iou',
    label: 'Overlap (IoU)',
    help: 'The pixels in both the mask and the true mask, as a share of those in either. 1 is perfect.',
    colour: chartTone('blue'),
    format: share,
  },
  {
    key: 'boundaryF',
    label: 'Boundary accuracy',
    help: 'The F-measure: how much of the outline and of the true outline lie near each other. 1 is perfect.',
    colour: chartTone('orange'),
    format: share,
  },
];

/** The shares that the first run has or, without any, its count of regions. */
export function curveMeasures(curves: readonly Curve[]): MaskMeasure[] {
  const frame = curves.at(0)?.frames.at(0) ?? curves.at(0)?.staleFrames.at(0);
  const known = MASK_MEASURES.filter(({ key }) => frame?.[key] !== undefined);
  return known.length > 1 ? known.filter(({ key }) => key !== 'regions') : known;
}

export function maskRows(frames: readonly FrameSummary[]): Cell[][] {
  return [
    ['frame', ...MASK_MEASURES.map(({ label }) => label), 'Scene cut'],
    ...frames.map((frame) => [
      frame.index,
      ...MASK_MEASURES.map(({ key }) => frame[key]),
      Number(frame.isCut ?? false),
    ]),
  ];
}
