import { useEffect, useRef, useState } from 'react';
import { messageOf } from '../../core/input-error.ts';
import type { ClipFormat } from '../../core/picture/clip.ts';
import type { Picture } from '../../core/picture/picture.ts';
import type { Origin } from '../../lab/experiment.ts';
import type { SourcePreview } from '../../lab/workbench.ts';
import { runTask } from '../store/pool.ts';
import { footageTask } from './footage-worker.ts';
import { originOf, type Form } from './import-form.ts';

export interface FramePreview {
  /** Of the whole clip. */
  readonly format: ClipFormat;
  readonly notes: readonly string[];
  readonly picture: Picture;
}

/** The whole picture at the form's first frame. The last good one stays while there is an error. */
export function useFramePreview(
  origin: Origin,
  isVideo: boolean,
  { rawSize, pixelFormat, noise, start }: Form,
): { preview?: FramePreview; error?: string } {
  const [outcome, setOutcome] = useState<{ preview?: FramePreview; error?: string }>({});
  const queue = useRef(Promise.resolve());
  const frame = /^\s*\d+\s*$/.test(start) ? Number(start) : 0;

  useEffect(() => {
    let isCurrent = true;
    const previewFrom = (first: number): Promise<SourcePreview> => {
      if (isVideo) return footageTask((worker) => worker.previewVideo(first));
      const source = {
        origin: originOf(origin, { rawSize, pixelFormat, noise }),
        selection: { start: first },
      };
      return runTask((lab) => lab.preview(source));
    };
    // One request at a time, so that those which a dragged slider has overtaken are never made.
    queue.current = queue.current.then(async () => {
      if (!isCurrent) return;
      try {
        const { format, notes, firstPicture: picture } = await previewFrom(frame);
        setOutcome({
          preview: { format: { ...format, frameCount: frame + format.frameCount }, notes, picture },
        });
      } catch (cause) {
        setOutcome((before) => ({ ...before, error: messageOf(cause) }));
      }
    });
    return () => void (isCurrent = false);
  }, [origin, isVideo, rawSize, pixelFormat, noise, frame]);
  return outcome;
}
