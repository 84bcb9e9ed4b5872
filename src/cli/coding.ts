/** What `encode` and `decode` share: running a coder into files, and printing the report. */
import type { Coder } from '../core/method/codec.ts';
import type { Clip } from '../core/picture/clip.ts';
import { counted, decibels } from '../core/trace/wording.ts';
import { codingReport, summarise, unitsOf, type CodingReport } from '../lab/coding.ts';
import type { FrameSummary } from '../lab/summary.ts';
import { y4mFrame, y4mHeader } from '../media/y4m.ts';
import type { Output } from './output.ts';
import { printResult, showProgress, warn } from './terminal.ts';

interface Destinations {
  readonly stream?: Output;
  readonly pictures?: Output;
}

export async function runCoder(
  codec: string,
  coder: Coder,
  { stream, pictures }: Destinations,
  source?: Clip,
): Promise<CodingReport> {
  const summaries: FrameSummary[] = [];
  await pictures?.write(y4mHeader(coder.format));
  for (const unit of unitsOf(coder)) {
    unit.warnings?.forEach(warn);
    await stream?.write(unit.bytes);
    for (const frame of unit.frames) {
      await pictures?.write(y4mFrame(frame.picture));
      summaries.push(summarise(frame, source));
    }
    showProgress(summaries.length, coder.format.frameCount);
  }
  return codingReport(codec, coder.format, summaries);
}

export function printReport(asJson: boolean | undefined, report: CodingReport): void {
  const { codec, width, height, frames, bytes, kbps, psnrY } = report;
  const quality = psnrY === undefined ? '' : `, PSNR-Y ${decibels(psnrY, 2)}`;
  const size = `${width}×${height}, ${counted(frames.length, 'frame')}`;
  printResult(
    asJson,
    report,
    `${codec}: ${size}, ${counted(bytes, 'byte')}, ${kbps.toFixed(1)} kbit/s${quality}`,
  );
}
