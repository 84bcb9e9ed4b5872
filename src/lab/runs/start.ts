import { resolveParams } from '../../core/method/method.ts';
import { findMethod, requireCodecOfStream } from '../catalogue.ts';
import { requireSameSize } from '../compare.ts';
import type { Job } from '../experiment.ts';
import type { Sources } from '../sources.ts';
import { CodecRun } from './codec-run.ts';
import { MotionRun } from './motion-run.ts';
import type { Run } from './run.ts';

/** Loads what a job needs. The run has done no work yet. */
export async function startRun(job: Job, sources: Sources): Promise<Run> {
  if ('stream' in job) {
    const file = await sources.storage.file(job.stream);
    const stream = file.read(0, file.size);
    const decoder = (await requireCodecOfStream(file.name, stream).load()).createDecoder(stream);
    const original = job.source && (await sources.open(job.source)).clip;
    if (original) requireSameSize(decoder.format, original, 'The stream and the clip');
    return new CodecRun(decoder, original);
  }

  const method = findMethod(job.settings.method);
  const params = resolveParams(method, undefined, job.settings.params);
  const [{ clip }] = await Promise.all([sources.open(job.source), method.load()]);
  if (method.kind === 'motion') return new MotionRun(clip, await method.load(), params);
  const codec = await method.load();
  return new CodecRun(codec.createEncoder(clip, params), clip, codec);
}
