import type { Preset } from '../../method/method.ts';
import type { Schema, SettingsOf } from '../../method/params.ts';

const byHand = { type: 'text', group: 'By hand', advanced: true, default: '', maxLength: 4000 } as const;

export const channelParams = {
  loss: {
    type: 'number',
    label: 'Packet loss',
    help: 'The share of packets that never arrive. 0.01 is one in a hundred.',
    group: 'Channel',
    default: 0.01,
    min: 0,
    max: 0.2,
    step: 0.001,
  },
  bitErrors: {
    type: 'number',
    label: 'Bit errors',
    help: 'The share of bits that arrive inverted. Nothing tells the decoder which.',
    group: 'Channel',
    default: 0,
    min: 0,
    max: 0.01,
    step: 0.00005,
  },
  seed: {
    type: 'integer',
    label: 'Seed',
    help: 'The same seed gives the same damage.',
    group: 'Channel',
    advanced: true,
    default: 1,
    min: 0,
    max: 9999,
  },
  packet: {
    type: 'integer',
    label: 'Packet size',
    help: 'An ATM cell carries 47 bytes of video, a transport packet 184, and an Internet packet about 1400.',
    group: 'Channel',
    advanced: true,
    unit: 'bytes',
    default: 47,
    min: 8,
    max: 1500,
  },
  burst: {
    type: 'integer',
    label: 'Burst length',
    help: 'The mean length of a run of lost packets, or of noisy bits. At 1 each is hit on its own.',
    group: 'Channel',
    advanced: true,
    default: 1,
    min: 1,
    max: 100,
  },
  protect: {
    type: 'choice',
    label: 'Protect',
    help: 'What travels by a path that never fails. A picture whose header is hit is lost whole.',
    group: 'Channel',
    advanced: true,
    default: 'headers',
    choices: [
      { value: 'nothing', label: 'Nothing' },
      { value: 'headers', label: 'Picture headers' },
      { value: 'base', label: 'Headers and base layer' },
    ],
  },
  baseOnly: {
    type: 'switch',
    label: 'Base layer only',
    help: 'For a stream in layers: leaves the enhancement out.',
    group: 'Channel',
    advanced: true,
    default: false,
  },
  concealment: {
    type: 'choice',
    label: 'Concealment',
    help: 'How the decoder fills in lost macroblocks. The three numbered algorithms differ most in I pictures.',
    group: 'Decoder',
    default: 'adaptive',
    choices: [
      { value: 'none', label: 'None: grey' },
      { value: 'copy', label: 'Copy, without motion' },
      { value: 'spatial', label: '1: Spatial' },
      { value: 'temporal', label: '2: Temporal' },
      { value: 'adaptive', label: '3: Adaptive' },
      { value: 'directional', label: 'Directional' },
      { value: 'intra-vectors', label: 'I-picture vectors' },
      { value: 'base', label: 'Base layer: picture' },
      { value: 'base-mixed', label: 'Base layer: mixed' },
      { value: 'base-vectors', label: 'Base layer: vectors' },
    ],
  },
  discard: {
    type: 'switch',
    label: 'Drop faulty slices',
    help: 'A bit error shows only some way after it. This gives up the whole slice, and not just the rest.',
    group: 'Decoder',
    advanced: true,
    default: false,
  },
  slices: {
    ...byHand,
    label: 'Destroyed slices',
    help: 'Entries like 3:40, for the slice that holds macroblock 40 of frame 3; 3:40e is in the enhancement. The inspector has a button for it.',
  },
  flips: {
    ...byHand,
    label: 'Inverted bits',
    help: "Positions in the stream, from 0. A click on a bit of the inspector's code words adds one.",
  },
} as const satisfies Schema;

export type ChannelSettings = SettingsOf<typeof channelParams>;

export const channelPresets = {
  cells: { title: 'Cells', help: 'One ATM cell in a hundred is lost. These are the defaults.', values: {} },
  bursts: {
    title: 'Bursts',
    help: 'Transport packets are lost, about four at a time.',
    values: { loss: 0.03, packet: 184, burst: 4 },
  },
  noise: {
    title: 'Noise',
    help: 'One bit in ten thousand is wrong.',
    values: { loss: 0, bitErrors: 0.0001 },
  },
  clean: { title: 'Clean', help: 'No damage but what you do by hand.', values: { loss: 0 } },
} satisfies Record<string, Preset<typeof channelParams>>;
