/** A sweep's results as a table with units. The browser and the command line both write this one. */
import { writeCsv, type Cell } from '../../media/csv.ts';
import { findMethod, writesStream, type MethodKind } from '../catalogue.ts';
import { changedSettings } from '../describe.ts';
import type { RunSpec, SweepAxis } from '../experiment.ts';
import type { Totals } from '../summary.ts';
import type { SweepPoint } from './points.ts';

function bitKindsOf(run: RunSpec): string[] {
  if (!('method' in run)) return [];
  const method = findMethod(run.method);
  return writesStream(method)
    ? method.bitKinds.map(({ id }) => id)
    : method.kind === 'motion'
      ? ['motion']
      : [];
}

function hasKind(points: readonly SweepPoint[], kind: MethodKind): boolean {
  return points.some(({ run }) => 'method' in run && findMethod(run.method).kind === kind);
}

/** Columns that stand only where a run of the kind is swept. */
const FURTHER_COLUMNS: readonly { kind: MethodKind; title: string; of: (totals: Totals) => Cell }[] = [
  { kind: 'segment', title: 'IoU', of: ({ iou }) => iou },
  { kind: 'segment', title: 'boundary F', of: ({ boundaryF }) => boundaryF },
  { kind: 'segment', title: 'regions (per frame)', of: ({ regions }) => regions },
  { kind: 'shape', title: 'wrong pixels (per frame)', of: ({ readings }) => readings?.wrongPixels },
];

/** Points without a result are left out. The columns do not depend on that, so the tables of shards can be joined. */
export function sweepCsv(
  axes: readonly SweepAxis[],
  points: readonly SweepPoint[],
  results: readonly (Totals | undefined)[],
): string {
  const kinds = [...new Set(points.flatMap(({ run }) => bitKindsOf(run)))];
  const further = FURTHER_COLUMNS.filter(({ kind }) => hasKind(points, kind));
  const head = [
    ...['point', 'run', 'method', ...axes.map(({ key }) => key), 'frames', 'size (bits)', 'rate (kbit/s)'],
    ...[
      'PSNR-Y (dB)',
      'mean frame PSNR-Y (dB)',
      'PSNR-U (dB)',
      'PSNR-V (dB)',
      'SSIM-Y',
      'endpoint error (px)',
    ],
    ...further.map(({ title }) => title),
    ...kinds.map((kind) => `${kind} (bits/frame)`),
    'settings',
  ];
  const rows = points.flatMap(({ base, values, run }, index): Cell[][] => {
    const totals = results[index];
    if (!totals) return [];
    const { frames, bits, kbps, psnrY, meanPsnrY, psnrU, psnrV, ssimY, endpointError, bitsPerFrame } = totals;
    const method = 'method' in run ? run.method : run.file.name;
    const settings = [...(run.after ? [`after=${run.after.method}`] : []), ...changedSettings(run)].join(' ');
    return [
      [
        ...[index, base, method, ...values, frames, bits || undefined, kbps || undefined],
        ...[
          psnrY,
          meanPsnrY,
          psnrU,
          psnrV,
          ssimY,
          endpointError,
          ...further.map((column) => column.of(totals)),
          ...kinds.map((kind) => bitsPerFrame[kind]),
          settings,
        ],
      ],
    ];
  });
  return writeCsv([head, ...rows]);
}
