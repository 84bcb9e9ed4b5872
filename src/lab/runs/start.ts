import { resolveParams } from '../../core/method/method.ts';
import { openFootage } from '../../media/open.ts';
import { codecOfStream, findMethod, STREAM_HEAD_BYTES } from '../catalogue.ts';
import { requireSameSize } from '../compare.ts';
import type { FileRun, Job, Source } from '../experiment.ts';
import type { Sources } from '../sources.ts';
import { clipAsCoder } from './clip-coder.ts';
import { CodecRun } from './codec-run.ts';
import { MotionRun } from './motion-run.ts';
import type { Run } from './run.ts';
import { StudyRun } from './study-run.ts';

/** Loads what a job needs. The run has done no work yet. With `verify`, an encoder's stream is decoded at the end. */
export async function startRun({ source, run }: Job, sources: Sources, verify = true): Promise<Run> {
  if ('file' in run) return startFileRun(run, source, sources);
  const method = findMethod(run.method);
  const params = resolveParams(method, undefined, run.params);
  const [{ clip }] = await Promise.all([sources.open(source), method.load()]);
  if (method.kind === 'motion') return new MotionRun(method.id, clip, await method.load(), params);
  if (method.kind === 'segment') {
    const { startSegmentRun } = await import('./segment-run.ts');
    return startSegmentRun(method, params, clip, source);
  }
  if (method.kind === 'study') return new StudyRun(method.id, clip, await method.load(), params);
  const codec = await method.load();
  return new CodecRun(method.id, codec.createEncoder(clip, params), clip, verify ? codec : undefined);
}

async function startFileRun({ file, measured }: FileRun, source: Source, sources: Sources): Promise<Run> {
  const bytes = await sources.storage.file(file);
  const original = measured ? (await sources.open(source)).clip : undefined;
  const method = codecOfStream(bytes.read(0, STREAM_HEAD_BYTES));
  const coder = method
    ? (await method.load()).createDecoder(bytes.read(0, bytes.size))
    : clipAsCoder((await openFootage(bytes)).clip);
  if (original) requireSameSize(coder.format, original, `${file.name} and the open clip`);
  return new CodecRun(method?.id, coder, original);
}
