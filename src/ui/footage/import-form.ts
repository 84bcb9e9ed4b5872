/** The import dialog's fields as the user typed them, to and from a source. */
import { withContext } from '../../core/input-error.ts';
import type { Rect, Size } from '../../core/picture/geometry.ts';
import type { Origin, Source } from '../../lab/experiment.ts';
import { parseCrop, parseFrameRate, parseSize, parseWholeNumber } from '../../media/notation.ts';
import type { Selection } from '../../media/selection.ts';

export const LABELS = {
  rawSize: 'Raw size',
  start: 'First frame',
  frames: 'Number of frames',
  step: 'Use every nth frame',
  frameRate: 'Frames/s of the file',
  crop: 'Crop',
  resize: 'Resize to',
} as const;

export type TextField = keyof typeof LABELS;

export interface Form extends Readonly<Record<TextField, string>> {
  readonly pixelFormat: string;
  readonly noise: number;
}

export function sizeText(size: Size | undefined): string {
  return size ? `${size.width}x${size.height}` : '';
}

export function cropText(crop: Rect | undefined): string {
  return crop ? `${sizeText(crop)}+${crop.x}+${crop.y}` : '';
}

export function formOf({ origin, selection }: Source): Form {
  const raw = origin.kind === 'file' ? origin.raw : undefined;
  const { start, frames, step, frameRate, crop, resize } = selection;
  return {
    rawSize: sizeText(raw),
    pixelFormat: raw?.pixelFormat ?? 'i420',
    noise: origin.kind === 'scene' ? origin.noise : 0,
    start: String(start ?? ''),
    frames: String(frames ?? ''),
    step: String(step ?? ''),
    frameRate: frameRate ? `${frameRate.numerator}/${frameRate.denominator}`.replace(/\/1$/, '') : '',
    crop: cropText(crop),
    resize: sizeText(resize),
  };
}

export function originOf(origin: Origin, form: Pick<Form, 'rawSize' | 'pixelFormat' | 'noise'>): Origin {
  if (origin.kind === 'scene') return { ...origin, noise: form.noise };
  if (origin.kind !== 'file' || !origin.raw) return origin;
  const size = withContext(LABELS.rawSize, () => parseSize(form.rawSize));
  return { ...origin, raw: { ...size, pixelFormat: form.pixelFormat } };
}

export function selectionOf(form: Form): Selection {
  const parsed = <Value>(field: TextField, parse: (text: string) => Value): Value | undefined =>
    form[field].trim() === '' ? undefined : withContext(LABELS[field], () => parse(form[field].trim()));
  return {
    start: parsed('start', parseWholeNumber),
    frames: parsed('frames', parseWholeNumber),
    step: parsed('step', parseWholeNumber),
    frameRate: parsed('frameRate', parseFrameRate),
    crop: parsed('crop', parseCrop),
    resize: parsed('resize', parseSize),
  };
}
