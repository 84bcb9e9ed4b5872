import { useState, type FormEvent, type ReactElement } from 'react';
import { messageOf } from '../../core/input-error.ts';
import { framesPerSecond, type ClipFormat } from '../../core/picture/clip.ts';
import type { Rect } from '../../core/picture/geometry.ts';
import { pictureBytes } from '../../core/picture/picture.ts';
import { counted } from '../../core/trace/wording.ts';
import { describeOrigin } from '../../lab/describe.ts';
import type { Source } from '../../lab/experiment.ts';
import { checkHeldBytes, describeBytes } from '../../media/limits.ts';
import { checkStart, planSelection } from '../../media/selection.ts';
import { workingBytes } from '../../media/suggestion.ts';
import { Modal } from '../controls/Modal.tsx';
import { CropPreview } from './CropPreview.tsx';
import { DialogFoot } from './DialogFoot.tsx';
import { cropText, formOf, originOf, selectionOf, type Form } from './import-form.ts';
import { ImportFields } from './ImportFields.tsx';
import { closeImport, openSource, openVideo, useImport } from './open.ts';
import { useFramePreview, type FramePreview } from './useFramePreview.ts';
import { useJob } from './useJob.ts';

const PREVIEW_ROOM = { width: 400, height: 288 };

function describeFormat({ width, height, frameCount, frameRate }: ClipFormat): string {
  const fps = Number(framesPerSecond(frameRate).toFixed(2));
  return `${width}×${height}, ${counted(frameCount, 'frame')} at ${fps} frames/s`;
}

interface Forecast {
  readonly result?: string;
  readonly memory?: string;
  readonly notes?: readonly string[];
  readonly kept?: Rect;
  readonly problem?: string;
}

/** What the form would make of the clip. A video is decoded in advance; any other file is read as it is needed. */
function forecast({ format, notes }: FramePreview, form: Form, isVideo: boolean): Forecast {
  try {
    const plan = planSelection(format, selectionOf(form));
    checkStart(plan, format.frameCount);
    const frameCount = plan.count(format.frameCount);
    const bytes = frameCount * pictureBytes(plan);
    if (isVideo) checkHeldBytes(bytes, `These frames come to ${describeBytes(bytes)}, which is`);
    const memory = describeBytes(Number((workingBytes(plan) + (isVideo ? bytes : 0)).toPrecision(2)));
    return {
      result: describeFormat({ ...plan, frameCount }),
      memory: `${describeBytes(bytes)} of frames. Coding them takes about ${memory} of memory.`,
      notes: plan.annotate(notes),
      kept: plan.kept,
    };
  } catch (error) {
    return { problem: messageOf(error) };
  }
}

/** Raw format, range, step, crop and size, with a live preview. */
export default function ImportDialog({ source }: { source: Source }): ReactElement {
  return (
    <Modal title={describeOrigin(source.origin)} onClose={closeImport}>
      <ImportForm key={JSON.stringify(source)} source={source} />
    </Modal>
  );
}

function ImportForm({ source }: { source: Source }): ReactElement {
  const { origin } = source;
  const { advice, video } = useImport();
  const [form, setForm] = useState(formOf(source));
  const change = (changed: Partial<Form>): void => setForm((before) => ({ ...before, ...changed }));
  const { preview, error } = useFramePreview(origin, Boolean(video), form);
  const {
    result,
    memory,
    notes = [],
    kept,
    problem,
  } = preview ? forecast(preview, form, Boolean(video)) : {};
  const job = useJob();

  function submit(event: FormEvent): void {
    event.preventDefault();
    job.start(async (onProgress) => {
      const selection = selectionOf(form);
      if (video) await openVideo(describeOrigin(origin), video, selection, onProgress);
      else await openSource({ origin: originOf(origin, form), selection });
      closeImport();
    });
  }

  return (
    <form className="import" onSubmit={submit}>
      {advice && <p className="advice">{advice}</p>}
      <div>
        <div className="import-preview" style={PREVIEW_ROOM}>
          {preview && (
            <CropPreview
              picture={preview.picture}
              room={PREVIEW_ROOM}
              kept={kept}
              onCrop={(crop) => change({ crop: cropText(crop) })}
            />
          )}
        </div>
        <input
          type="range"
          aria-label="Seek"
          tabIndex={-1}
          max={(preview?.format.frameCount ?? 1) - 1}
          value={Number(form.start) || 0}
          onChange={(event) => change({ start: event.target.value })}
        />
        <p className="aside">
          {preview ? `The whole clip: ${describeFormat(preview.format)}` : error ? '' : 'Reading…'}
        </p>
      </div>
      <ImportFields origin={origin} format={preview?.format} form={form} onChange={change} />
      <p className="aside conversions">{notes.join(' ')}</p>
      <DialogFoot
        job={job}
        action="Use this clip"
        isReady={Boolean(preview)}
        problem={problem ?? error}
        onCancel={closeImport}
      >
        <strong>{result}</strong>
        <p className="aside">{memory}</p>
      </DialogFoot>
    </form>
  );
}
