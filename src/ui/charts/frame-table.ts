import { psnrOf } from '../../core/metrics/psnr.ts';
import type { Cell } from '../../media/csv.ts';
import type { BenchRun } from '../benches/useBenchRuns.ts';

/** Every frame of every run, with units. */
export function frameRows(runs: readonly BenchRun[]): Cell[][] {
  const kinds = [
    ...new Set(runs.flatMap(({ result }) => result.frames.flatMap((frame) => Object.keys(frame.bitsBy)))),
  ];
  const gauges = [
    ...new Map(
      runs.flatMap(({ result }) => result.extent?.gauges ?? []).map((gauge) => [gauge.id, gauge]),
    ).values(),
  ];
  const head = [
    'run',
    'frame',
    'PSNR-Y (dB)',
    'PSNR-U (dB)',
    'PSNR-V (dB)',
    'SSIM-Y',
    'endpoint error (px)',
    'size (bits)',
    ...kinds.map((kind) => `${kind} (bits)`),
    ...gauges.map(({ label, unit }) => `${label} (${unit})`),
  ];
  const rows = runs.flatMap(({ name, result }) =>
    result.frames.map(({ index, mseY, mseU, mseV, ssimY, endpointError, bits, bitsBy, readings }) => [
      ...[name, index, ...[mseY, mseU, mseV].map((mse) => (mse === undefined ? undefined : psnrOf(mse)))],
      ...[ssimY, endpointError, bits, ...kinds.map((kind) => bitsBy[kind])],
      ...gauges.map(({ id }) => readings?.[id]),
    ]),
  );
  return [head, ...rows];
}
