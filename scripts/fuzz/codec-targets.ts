/** A target for every codec in the catalogue, so that a new one joins by itself. */
import { sampleClip, withDiscs } from '../../test/clips.ts';
import { encode } from '../../test/coding.ts';
import { containerCodec, readPacket, writePacket } from '../../src/core/codecs/container.ts';
import { concatenate } from '../../src/core/entropy/bits.ts';
import { InputError } from '../../src/core/input-error.ts';
import type { CodingMethod } from '../../src/core/method/codec.ts';
import { resolveParams } from '../../src/core/method/method.ts';
import type { Params, ParamValue } from '../../src/core/method/params.ts';
import { CATALOGUE, writesStream } from '../../src/lab/catalogue.ts';
import { unitsOf } from '../../src/lab/coding.ts';
import { choose, mutate, type Random } from './mutate.ts';
import { readFrames, type Target } from './target.ts';

const SMALL = { width: 48, height: 32 };
const FRAMES = 4;

/** The defaults, each preset, and each option by itself, since any of them may change the syntax. */
function settingsToTry(method: CodingMethod): Partial<Params>[] {
  const options = Object.entries(method.params).flatMap(([key, param]) => {
    const values: ParamValue[] =
      param.type === 'switch'
        ? [!param.default]
        : 'choices' in param
          ? param.choices.map(({ value }) => value)
          : [];
    const needs = Object.fromEntries(
      Object.entries(param.when ?? {}).map(([other, [first]]) => [other, first]),
    );
    return values.filter((value) => value !== param.default).map((value) => ({ ...needs, [key]: value }));
  });
  return [{}, ...Object.values(method.presets).map(({ values }) => values), ...options];
}

async function streamsOf(method: CodingMethod): Promise<Uint8Array[]> {
  const streams: Uint8Array[] = [];
  const clips = new Map<string, Awaited<ReturnType<typeof sampleClip>>>();
  for (const settings of settingsToTry(method)) {
    try {
      const resize = method.nearestSize?.(SMALL, resolveParams(method, undefined, settings)) ?? SMALL;
      const clip =
        clips.get(JSON.stringify(resize)) ??
        (await sampleClip('hello', { start: 8, frames: FRAMES, resize }));
      clips.set(JSON.stringify(resize), clip);
      streams.push((await encode(method, withDiscs(clip), settings)).stream);
    } catch (error) {
      // Some options need others.
      if (!(error instanceof InputError)) throw error;
    }
  }
  return streams;
}

/** The packets of a stream in our container. A codec may use it for its header alone. */
function packetsOf(stream: Uint8Array): { start: number; payload: Uint8Array; end: number }[] {
  const codec = containerCodec(stream);
  if (codec === undefined) return [];
  const packets = [];
  try {
    for (let start = 'CLAB'.length + 2 + codec.length; ; start = packets[packets.length - 1].end)
      packets.push({ start, ...readPacket(stream, start, 'a packet') });
  } catch {
    return packets;
  }
}

/** Damages one packet, and gives it a sound length and checksum again. */
function mutatePacket(stream: Uint8Array, random: Random): Uint8Array {
  const packets = packetsOf(stream);
  if (packets.length === 0) return mutate(stream, random);
  const { start, payload, end } = choose(random, packets);
  return concatenate([stream.subarray(0, start), writePacket(mutate(payload, random)), stream.subarray(end)]);
}

function targetOf(method: CodingMethod): Target {
  return {
    examples: () => streamsOf(method),
    mutateInside: mutatePacket,
    async read(stream) {
      method.recognises(stream);
      const decoder = (await method.load()).createDecoder(stream);
      for (const { frames } of unitsOf(decoder)) {
        for (const { picture } of frames)
          readFrames({ ...decoder.format, frameCount: 1, frame: () => picture });
      }
    },
  };
}

export const CODEC_TARGETS: Readonly<Record<string, Target>> = Object.fromEntries(
  CATALOGUE.filter(writesStream).map((method) => [method.id, targetOf(method)]),
);
