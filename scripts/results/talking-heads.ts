/** The footage that SIMOC's `tuned` preset is fitted to and judged on: QCIF, at about 10 frames/s. */
import { readFileSync } from 'node:fs';
import { clipOf, sampleClip } from '../../test/clips.ts';
import { dataPath } from '../../test/data.ts';
import { AS_Y4M, open, transcode } from '../../test/footage.ts';
import { picturesOf } from '../../test/streams.ts';
import type { Clip } from '../../src/core/picture/clip.ts';
import { select } from '../../src/media/selection.ts';
import { sequence } from './hybrid-runs.ts';

export type Footage = Readonly<Record<string, () => Promise<Clip>>>;

async function compressed(file: string, options: string): Promise<Clip> {
  const y4m = transcode(readFileSync(dataPath('compressed', file)), `${options} -s 176x144 ${AS_Y4M}`);
  return clipOf(picturesOf(select(await open(y4m), {}).clip));
}

function gridSpeaker(id: string): Promise<Clip> {
  return compressed(`grid_${id}.mpg`, '-vf fps=10');
}

export function filmWithCuts(): Promise<Clip> {
  return compressed('tears_of_steel_cuts.webm', '-vf fps=6 -frames:v 40 -pix_fmt yuv420p');
}

/** With the Hello sample, these are all that its constants and weights have seen. */
export const TUNING_HEADS: Footage = {
  Claire: () => sequence('claire_qcif'),
  Akiyo: () => sequence('akiyo_qcif', { step: 3 }),
  'GRID bbaf2n': () => gridSpeaker('bbaf2n'),
};

export const UNSEEN_HEADS: Footage = {
  'Miss America': () => sequence('miss_america_qcif_luma', { step: 3 }),
  'GRID brbk7n': () => gridSpeaker('brbk7n'),
  'GRID swiz3n': () => gridSpeaker('swiz3n'),
};

export const UNSEEN_OTHERS: Footage = {
  Suzie: () => sequence('suzie_qcif', { step: 3 }),
  Carphone: () => sequence('carphone_qcif', { step: 3 }),
  Foreman: () => sequence('foreman_qcif', { step: 3 }),
  'Hand-held pan': async () => clipOf(picturesOf(await sampleClip('realshort', { step: 3 }))),
  Bus: () => sequence('bus_qcif', { frames: 15 }),
};
