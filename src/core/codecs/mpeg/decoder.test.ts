import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { sampleClip, samePicture } from '../../../../test/clips.ts';
import { encode } from '../../../../test/coding.ts';
import { randomStream } from '../../../../test/mpeg.ts';
import { unitsOf } from '../../../lab/coding.ts';
import { BitWriter, concatenate } from '../../entropy/bits.ts';
import { InputError } from '../../input-error.ts';
import { totalBits } from '../../method/codec.ts';
import { Recorder } from '../../trace/recorder.ts';
import { CodeWordWriter } from '../hybrid/syntax/code-words.ts';
import { createMpegDecoder, type DecoderOptions } from './decoder.ts';
import { Mode, predictionOf } from './macroblocks.ts';
import { mpeg1Method, mpeg2Method } from './method.ts';
import { surveyStream } from './stream/survey.ts';
import { splitIntoUnits, type Unit } from './stream/units.ts';
import { StartCode } from './syntax/header-elements.ts';
import { readPicture } from './syntax/read-picture.ts';
import { writeSlices } from './syntax/write-picture.ts';

const clip = await sampleClip('realshort', { frames: 14, crop: { x: 40, y: 40, width: 64, height: 64 } });
const { stream, frames } = await encode(mpeg2Method, clip, { intraPeriod: 6 });
const survey = surveyStream(stream);
const random = randomStream(2, 1);

function decoded(bytes: Uint8Array, options?: DecoderOptions) {
  const units = [...unitsOf(createMpegDecoder(surveyStream(bytes), options))];
  const all = units.flatMap((unit) => unit.frames);
  expect(all.reduce((sum, frame) => sum + totalBits(frame.bitsBy), 0)).toBe(8 * bytes.length);
  expect(all.map(({ index }) => index)).toEqual([...all.keys()]);
  return { frames: all, warnings: units.flatMap(({ warnings }) => warnings ?? []) };
}

function edited(bytes: Uint8Array, edit: (unit: Unit) => Uint8Array | number[]) {
  return concatenate(splitIntoUnits(bytes).map((unit) => Uint8Array.from(edit(unit))));
}

const changed = (others: typeof frames, shift = 0) =>
  others
    .filter(({ index, picture }) => !samePicture(picture, frames[index + shift].picture))
    .map(({ index }) => index);

describe('a stream that starts mid-way', () => {
  it('is decoded from its next group, without the B pictures that need the group before', () => {
    const { frames: rest, warnings } = decoded(stream.subarray(survey.frames[1].start + 9));
    expect([rest.length, changed(rest, 6)]).toEqual([8, []]);
    expect(warnings).toEqual([expect.stringContaining('starts mid-way: 5 pictures')]);
  });

  it('loses nothing if its groups are closed', async () => {
    const closed = await encode(mpeg2Method, clip, { intraPeriod: 6, closedGroups: true });
    const { frames: rest, warnings } = decoded(
      closed.stream.subarray(surveyStream(closed.stream).frames[6].start),
    );
    expect([rest.length, warnings]).toEqual([8, []]);
  });
});

describe('damage', () => {
  const lostSlice = (position: number) =>
    edited(stream, (unit) =>
      unit.start === survey.frames[position].pictures[0].slices[1].start ? [] : unit.bytes,
    );

  it('stays in a B picture, and spreads from a P picture up to the next I picture', () => {
    expect(changed(decoded(lostSlice(2)).frames)).toEqual([1]);
    const { frames: spoilt, warnings } = decoded(lostSlice(1));
    expect(changed(spoilt)).toEqual([1, 2, 3, 4, 5]);
    expect(warnings).toEqual([
      expect.stringMatching(/^Frame 3, .*slices are missing; 4 macroblocks are lost/),
    ]);
  });

  it('to a picture header costs no frame', () => {
    const { frames: spoilt, warnings } = decoded(
      edited(stream, (unit) => (unit.start === survey.frames[2].start ? [] : unit.bytes)),
    );
    expect([spoilt.length, changed(spoilt)]).toEqual([14, [1]]);
    expect(warnings).toEqual([expect.stringContaining('picture header is missing')]);
  });

  it('is handed to a concealer', () => {
    const lost: number[] = [];
    const { frames: mended } = decoded(lostSlice(2), {
      conceal(loop) {
        loop.macroblocks.modes.forEach((mode, index) => {
          if (mode !== Mode.lost) return;
          lost.push(index);
          loop.macroblocks.set(index, predictionOf(Mode.both));
          loop.reconstruct(index);
        });
      },
    });
    expect(lost).toEqual([4, 5, 6, 7]);
    expect(samePicture(mended[1].picture, decoded(lostSlice(2)).frames[1].picture)).toBe(false);
  });

  it('never stops the decoder, and leaves the bits adding up', () => {
    const hits = fc.array(fc.tuple(fc.nat(), fc.nat(255)), { minLength: 1, maxLength: 30 });
    fc.assert(
      fc.property(hits, fc.nat(400), (places, cut) => {
        const bytes = stream.slice(0, stream.length - cut);
        for (const [at, value] of places) bytes[40 + (at % (bytes.length - 40))] = value;
        expect(decoded(bytes).frames.length).toBeGreaterThan(6);
      }),
      { seed: 3, numRuns: 60 },
    );
  });
});

describe('what the decoder lacks is named', () => {
  const isSequenceExtension = ({ code, bytes }: Unit) => code === StartCode.extension && bytes[4] >> 4 === 1;

  it.each([
    [
      '4:2:2 chroma',
      (unit: Unit) => (isSequenceExtension(unit) ? unit.bytes.with(5, unit.bytes[5] ^ 0b110) : unit.bytes),
    ],
    [
      'scalable extensions',
      (unit: Unit) =>
        isSequenceExtension(unit) ? [...unit.bytes, 0, 0, 1, StartCode.extension, 0x58, 0x80] : unit.bytes,
    ],
    [
      'D pictures',
      ({ code, bytes }: Unit) =>
        code === StartCode.picture ? bytes.with(5, (bytes[5] & 0xc7) | 0x20) : bytes,
    ],
    ['no sequence header', ({ code, bytes }: Unit) => (code === StartCode.sequence ? [] : bytes)],
  ])('%s', (name, edit) => {
    expect(() => surveyStream(edited(stream, edit))).toThrow(InputError);
    expect(() => surveyStream(edited(stream, edit))).toThrow(name);
  });
});

it('reads macroblocks that are written again to the same bits', () => {
  for (const { header, slices } of surveyStream(random).frames.flatMap(({ pictures }) => pictures)) {
    const { macroblocks } = readPicture(header, slices);
    const output = new CodeWordWriter(new BitWriter());
    writeSlices(output, macroblocks);
    expect(Buffer.compare(output.bits.finish(), concatenate(slices.map(({ bytes }) => bytes)))).toBe(0);
  }
});

it("passes over MPEG-1's macroblock stuffing", async () => {
  const plain = await encode(mpeg1Method, { ...clip, frameCount: 1 });
  const stuffed = edited(plain.stream, ({ code, bytes }) => {
    if (code !== StartCode.firstSlice) return bytes;
    const digits = [...bytes].map((byte) => byte.toString(2).padStart(8, '0')).join('');
    return `${digits.slice(0, 38)}${'00000001111'.repeat(8)}${digits.slice(38)}`
      .match(/.{8}/g)!
      .map((byte) => parseInt(byte, 2));
  });
  const {
    frames: [{ picture }],
    warnings,
  } = decoded(stuffed);
  expect([samePicture(picture, plain.frames[0].picture), warnings]).toEqual([true, []]);
});

it('explains frames of two field pictures, with all their bits on the map', () => {
  const fields = surveyStream(random).frames.filter(({ pictures }) => pictures.length === 2);
  expect(fields.length).toBeGreaterThan(1);
  for (const { index } of fields.slice(0, 2)) {
    const recorder = new Recorder(index, { x: 40, y: 56 });
    const decoder = createMpegDecoder(surveyStream(random));
    let frame;
    while (!frame) frame = decoder.next(recorder)?.frames.find((other) => other.index === index);
    const { layers, stages } = recorder.finish();
    const mapped =
      layers.bits.kind === 'scalar' ? [...layers.bits.values].reduce((sum, bits) => sum + bits) : 0;
    expect(mapped).toBe(totalBits(frame.bitsBy) - frame.bitsBy.header);
    expect(
      stages.flatMap(({ views }) => views.flatMap((view) => view.layers)).filter((id) => !(id in layers)),
    ).toEqual([]);
  }
});
