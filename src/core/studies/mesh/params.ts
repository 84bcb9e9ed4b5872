import type { NumberParam, Schema, SettingsOf, TextParam } from '../../method/params.ts';
import { level, spacing } from '../../motion/mesh/params.ts';

function dragged(label: string, help: string, group: string): TextParam {
  return { type: 'text', label, help, group, advanced: true, default: '', maxLength: 8000 };
}

export const meshWarpParams = {
  level: { ...level, default: 1 },
  spacing: { ...spacing, default: 18, min: 10 },
  drags: dragged(
    'Dragged nodes',
    'Each node by its place, and how far it was moved, as in "80-64:3,-2". Dragging writes this.',
    'Mesh',
  ),
} satisfies Schema;

export type MeshWarpSettings = SettingsOf<typeof meshWarpParams>;

function action(label: string, help: string, min: number, value: number): NumberParam {
  return { type: 'number', label, help, group: 'Expression', default: value, min, max: 1, step: 0.05 };
}

export const wireframeParams = {
  jaw: action('Jaw', 'Drops the jaw, and opens the mouth.', 0, 0),
  smile: action('Smile', 'Pulls the corners of the mouth up and out, or down.', -1, 0.6),
  brows: action('Brows', 'Raises the brows, or lowers them to a frown.', -1, 0.5),
  turn: {
    type: 'number',
    label: 'Turn',
    help: 'Turns the head to the right of the picture, or to the left.',
    group: 'Head',
    unit: '°',
    default: 10,
    min: -25,
    max: 25,
    step: 1,
  },
  fit: dragged(
    'Fit',
    'How far each control point was moved, as in "chin:0,3". Dragging writes this.',
    'Head',
  ),
} satisfies Schema;

export type WireframeSettings = SettingsOf<typeof wireframeParams>;
