import type { ReactElement } from 'react';
import { framesPerSecond, type ClipFormat } from '../../core/picture/clip.ts';
import type { Origin } from '../../lab/experiment.ts';
import { PIXEL_FORMATS } from '../../media/pixels/formats.ts';
import { NumberControl } from '../controls/NumberControl.tsx';
import { Segmented } from '../controls/Segmented.tsx';
import { LABELS, sizeText, type Form, type TextField } from './import-form.ts';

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

const USUAL_SIZES = [
  { value: '', label: 'Own size' },
  { value: '352x288', label: 'CIF' },
  { value: '176x144', label: 'QCIF' },
];

interface Props {
  readonly origin: Origin;
  /** Of the whole clip, once it is known. */
  readonly format?: ClipFormat;
  readonly form: Form;
  readonly onChange: (change: Partial<Form>) => void;
}

export function ImportFields({ origin, format, form, onChange }: Props): ReactElement {
  const field = (key: TextField, placeholder: string): ReactElement => (
    <label className="field">
      {LABELS[key]}
      <input
        type="text"
        spellCheck={false}
        value={form[key]}
        placeholder={placeholder}
        onChange={(event) => onChange({ [key]: event.target.value })}
      />
    </label>
  );
  // A file's name may give a format that the menu lacks.
  const pixelFormats = {
    ...PIXEL_FORMATS,
    [form.pixelFormat]: PIXEL_FORMATS[form.pixelFormat] ?? form.pixelFormat,
  };

  return (
    <div className="field-pairs">
      {origin.kind === 'file' && origin.raw && (
        <>
          <h3 className="heading">Format</h3>
          {field('rawSize', 'cif or 320x240')}
          <label className="field">
            Pixel format
            <select
              value={form.pixelFormat}
              onChange={(event) => onChange({ pixelFormat: event.target.value })}
            >
              {Object.entries(pixelFormats).map(([id, title]) => (
                <option key={id} value={id}>
                  {title}
                </option>
              ))}
            </select>
          </label>
        </>
      )}
      <h3 className="heading">Frames</h3>
      {field('start', '0')}
      {field('frames', 'all')}
      {field('step', '1')}
      {field('frameRate', format ? String(Number(framesPerSecond(format.frameRate).toFixed(2))) : '')}
      <h3 className="heading">Picture</h3>
      {field('crop', 'drag on the picture')}
      {field('resize', sizeText(format))}
      <Segmented
        label="Usual sizes"
        options={USUAL_SIZES}
        value={form.resize}
        onChange={(resize) => onChange({ resize })}
      />
      {origin.kind === 'scene' && (
        <NumberControl param={NOISE} value={form.noise} onChange={(noise) => onChange({ noise })} />
      )}
    </div>
  );
}
