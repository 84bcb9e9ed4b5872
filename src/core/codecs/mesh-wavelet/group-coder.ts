/**
 * Encoder, decoder and cut all hand out the same thing: groups, and the pictures that decode from them. A group is
 * long work, so it is done in steps that each end in an empty unit, and a newer request can cancel it in between.
 */
import { withContext } from '../../input-error.ts';
import { totalBits, type CodedFrame, type CodedUnit, type Coder } from '../../method/codec.ts';
import type { Clip } from '../../picture/clip.ts';
import type { Recorder } from '../../trace/recorder.ts';
import { decodeGroup } from './decode-group.ts';
import { explainFrame } from './explain/frame.ts';
import { GroupInsight } from './explain/insight.ts';
import { NO_BYTES, type CodedGroup } from './group.ts';
import { groupCount, shownFormat, type StreamSettings } from './header.ts';

export interface StoredGroup {
  readonly group: CodedGroup;
  /** Its part of the stream. */
  readonly bytes: Uint8Array;
  readonly warnings?: readonly string[];
}

export interface GroupSupply {
  readonly settings: StreamSettings;
  group(index: number): Generator<void, StoredGroup> | StoredGroup;
  /** For traces: the pictures that an encoder was given, or a group as it was before the cut. */
  readonly source?: Clip;
  readonly uncut?: (index: number) => { group: CodedGroup; settings: StreamSettings };
}

interface Job {
  readonly steps: Iterator<void, CodedUnit & StoredGroup>;
  readonly insight?: GroupInsight;
  result?: CodedUnit & StoredGroup;
}

/** The group that the run has reached, and the one that is being traced. */
const JOBS_KEPT = 2;

export function createGroupCoder(supply: GroupSupply): Coder {
  const { settings } = supply;
  const format = shownFormat(settings);
  const framesPerGroup = settings.groupLength / settings.step;
  // Forks share these, since a group comes out the same whoever asks. Only a coder that is traced keeps more than one.
  const jobs = new Map<number, Job>();
  const stored = new Map<number, StoredGroup>();
  let isTraced = false;

  function* work(index: number, insight?: GroupInsight): Generator<void, CodedUnit & StoredGroup> {
    const supplied = stored.get(index) ?? supply.group(index);
    const { group, bytes, warnings } = 'next' in supplied ? yield* supplied : supplied;
    if (!isTraced) stored.clear();
    stored.set(index, { group, bytes, warnings });
    const decoding = decodeGroup(group, settings, insight);
    for (; ; yield) {
      const { done, value: decoded } = withContext(`The stream is damaged in group ${index}`, () =>
        decoding.next(),
      );
      if (!done) continue;
      const header = decoded.reduce((rest, { bitsBy }) => rest - totalBits(bitsBy), 8 * bytes.length);
      const frames = decoded.map((frame, i): CodedFrame => ({
        ...frame,
        index: index * framesPerGroup + i,
        bitsBy: { ...frame.bitsBy, header: i === 0 ? header : 0 },
      }));
      return { group, bytes, warnings, frames };
    }
  }

  function jobFor(index: number, needsInsight: boolean): Job {
    let job = jobs.get(index);
    if (!job || (needsInsight && !job.insight)) {
      const insight = isTraced ? new GroupInsight(format) : undefined;
      job = { steps: work(index, insight), insight };
    }
    jobs.delete(index);
    for (const oldest of jobs.keys()) if (jobs.size >= (isTraced ? JOBS_KEPT : 1)) jobs.delete(oldest);
    return job;
  }

  function resume(index: number): Coder {
    function next(offered?: Recorder): CodedUnit | undefined {
      if (index === groupCount(settings)) return undefined;
      const recorder = offered && Math.floor(offered.frame / framesPerGroup) === index ? offered : undefined;
      isTraced ||= offered !== undefined;
      const job = jobFor(index, recorder !== undefined);
      job.result ??= job.steps.next().value ?? undefined;
      // A job that threw is not put back, so asking again gives the same error.
      jobs.set(index, job);
      if (!job.result) return { bytes: NO_BYTES, frames: [] };
      const { group, bytes, frames, warnings } = job.result;
      if (recorder && job.insight && recorder.frame < format.frameCount) {
        const source = supply.source?.frame(recorder.frame);
        explainFrame(recorder, {
          settings,
          group,
          frames,
          insight: job.insight,
          source,
          uncut: supply.uncut?.(index),
        });
      }
      index++;
      return { bytes, frames, warnings };
    }
    return { format, next, fork: () => resume(index) };
  }
  return resume(0);
}
