import { useEffect, useState, type FormEvent, type ReactElement } from 'react';
import { messageOf } from '../../core/input-error.ts';
import { framesPerSecond } from '../../core/picture/clip.ts';
import { gridOver, type Size } from '../../core/picture/geometry.ts';
import { counted } from '../../core/trace/wording.ts';
import { describeOrigin } from '../../lab/describe.ts';
import type { Source } from '../../lab/experiment.ts';
import type { SourcePreview } from '../../lab/workbench.ts';
import { parseSize } from '../../media/notation.ts';
import { Drawing } from '../controls/Drawing.tsx';
import { Modal } from '../controls/Modal.tsx';
import { NumberControl } from '../controls/NumberControl.tsx';
import { drawRaster } from '../layers/canvas.ts';
import { pictureRaster } from '../layers/picture.tsx';
import { attempt } from '../store/notices.ts';
import { runTask } from '../store/pool.ts';
import { askAbout, openSource } from './open.ts';

const NOISE = {
  type: 'number',
  label: 'Noise σ',
  help: 'Camera noise added to the luma.',
  group: '',
  unit: 'levels',
  default: 1,
  min: 0,
  max: 20,
  step: 0.5,
} as const;
const PREVIEW = { width: 352, height: 288 };

/** The fields as the user typed them. */
interface Form {
  readonly raw: string;
  readonly start: string;
  readonly frames: string;
  readonly step: string;
  readonly resize: string;
  readonly noise: number;
}

function formOf({ origin, selection }: Source): Form {
  const size = (given: Size | undefined): string => (given ? `${given.width}x${given.height}` : '');
  return {
    raw: size(origin.kind === 'file' ? origin.raw : undefined),
    start: String(selection.start ?? ''),
    frames: String(selection.frames ?? ''),
    step: String(selection.step ?? ''),
    resize: size(selection.resize),
    noise: origin.kind === 'scene' ? origin.noise : 0,
  };
}

function sourceOf({ origin, selection }: Source, form: Form): Source {
  const number = (text: string): number | undefined => (text.trim() === '' ? undefined : Number(text));
  return {
    origin:
      origin.kind === 'scene'
        ? { ...origin, noise: form.noise }
        : origin.kind === 'file' && origin.raw
          ? { ...origin, raw: parseSize(form.raw) }
          : origin,
    selection: {
      ...selection,
      start: number(form.start),
      frames: number(form.frames),
      step: number(form.step),
      resize: form.resize.trim() === '' ? undefined : parseSize(form.resize),
    },
  };
}

function Preview({ firstPicture: picture }: SourcePreview): ReactElement {
  const scale = Math.min(PREVIEW.width / picture.width, PREVIEW.height / picture.height);
  const viewport = {
    width: picture.width * scale,
    height: picture.height * scale,
    scale,
    origin: { x: 0, y: 0 },
  };
  return (
    <Drawing
      size={viewport}
      label="The first frame"
      draw={(context) => drawRaster(context, pictureRaster(picture), gridOver(picture, 1), viewport)}
    />
  );
}

/** Trim, frame step, size and raw format, with a live preview. */
export function ImportDialog({ source }: { source: Source }): ReactElement {
  const [form, setForm] = useState(formOf(source));
  const [outcome, setOutcome] = useState<{ readonly preview?: SourcePreview; readonly error?: string }>({});
  const { preview, error } = outcome;

  useEffect(() => {
    let isCurrent = true;
    runTask(async (lab) => lab.preview(sourceOf(source, form))).then(
      (latest) => isCurrent && setOutcome({ preview: latest }),
      (cause: unknown) => isCurrent && setOutcome((before) => ({ ...before, error: messageOf(cause) })),
    );
    return () => void (isCurrent = false);
  }, [source, form]);

  const field = (key: Exclude<keyof Form, 'noise'>, label: string, placeholder: string): ReactElement => (
    <label className="field">
      {label}
      <input
        type="text"
        value={form[key]}
        placeholder={placeholder}
        onChange={(event) => setForm({ ...form, [key]: event.target.value })}
      />
    </label>
  );

  function submit(event: FormEvent): void {
    event.preventDefault();
    attempt(async () => {
      await openSource(sourceOf(source, form));
      askAbout(undefined);
    });
  }

  const { origin } = source;
  return (
    <Modal title={describeOrigin(origin)} onClose={() => askAbout(undefined)}>
      <form className="import" onSubmit={submit}>
        <div className="import-preview" style={PREVIEW}>
          {preview && <Preview {...preview} />}
        </div>
        <div>
          {origin.kind === 'file' &&
            origin.raw &&
            field('raw', 'Size of the raw I420 frames', 'qcif, cif or 320x240')}
          {origin.kind === 'scene' && (
            <NumberControl
              param={NOISE}
              value={form.noise}
              onChange={(noise) => setForm({ ...form, noise })}
            />
          )}
          {field('start', 'First frame', '0')}
          {field('frames', 'Number of frames', 'all')}
          {field('step', 'Use every nth frame', '1')}
          {field('resize', 'Resize to', 'qcif, cif or 320x240')}
        </div>
        <p className={error ? 'problem' : 'aside'} role="status">
          {error ??
            (preview &&
              `${preview.format.width}×${preview.format.height}, ${counted(preview.format.frameCount, 'frame')} at ${Number(framesPerSecond(preview.format.frameRate).toFixed(2))} frames/s. ${preview.notes.join(' ')}`)}
        </p>
        <button className="button primary" disabled={!preview || Boolean(error)}>
          Use this clip
        </button>
      </form>
    </Modal>
  );
}
