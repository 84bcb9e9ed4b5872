import { createHash } from 'node:crypto';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { clipOf, noisePicture, sampleClip } from '../../../../../test/clips.ts';
import { decode, encode, expectRoundTrip } from '../../../../../test/coding.ts';
import { bdRate, FFMPEG_DEFAULT, ffmpegCurve, ourCurve } from '../../../../../test/curves.ts';
import { concatenate } from '../../../entropy/bits.ts';
import { InputError } from '../../../input-error.ts';
import type { Coder } from '../../../method/codec.ts';
import { resolveParams } from '../../../method/method.ts';
import { lumaPsnr } from '../../../metrics/distortion.ts';
import { createPicture, cropPicture } from '../../../picture/picture.ts';
import type { LabelLayer } from '../../../trace/layers.ts';
import { Recorder } from '../../../trace/recorder.ts';
import { readPacket, readStreamHeader, writePacket, writeStreamHeader } from '../../container.ts';
import { simocMethod as simoc } from '../method.ts';
import { CLUES, type DecisionName } from './decisions.ts';
import { improvementParams } from './params.ts';
import { TRAINED_WEIGHTS } from './trained-weights.ts';

const hello = await sampleClip('hello', { start: 4, frames: 8 });
const part = (width: number, height: number, frames = [0, 2, 4, 6]) =>
  clipOf(frames.map((i) => cropPicture(hello.frame(i), { x: 50, y: 30, width, height })));
const face = part(64, 64);
const edge = await sampleClip('hello', { start: 4, step: 3, frames: 4, resize: { width: 64, height: 52 } });
const switches = Object.keys(improvementParams).filter((key) => key !== 'firstStep');

describe('round trip', async () => {
  const { stream: tunedStream } = await encode(simoc, edge, {}, 'tuned');
  const settings = fc.record({
    ...Object.fromEntries(switches.map((key) => [key, fc.boolean()])),
    firstStep: fc.constantFrom(1, 1.75, 3, 4),
    grid: fc.constantFrom(4, 8, 16),
    precision: fc.constantFrom(1, 0.5, 0.25),
    failure: fc.constantFrom('cost', 'cost', 'variance', 'area'),
    colour: fc.constantFrom('sa-dct', 'sa-dct', 'dpcm', 'vq'),
    q: fc.constantFrom(1, 6, 31),
    minObject: fc.constantFrom(1, 100),
    vertexPrediction: fc.boolean(),
  });
  const side = fc.integer({ min: 1, max: 44 });

  it('holds for any mix of tools and any size, on footage and on noise', async () => {
    await fc.assert(
      fc.asyncProperty(settings, side, side, fc.boolean(), async (chosen, width, height, isNoise) => {
        const clip = isNoise
          ? clipOf([0, 1, 2].map((i) => noisePicture({ width, height }, i)))
          : part(width, height);
        await expectRoundTrip(simoc, clip, chosen, 'tuned');
      }),
      { numRuns: 40 },
    );
  });

  it.each(switches.filter((key) => !['forgiveCoding', 'restartAtCuts'].includes(key)))(
    'holds without %s, which changes the stream',
    async (key) => {
      const { stream } = await expectRoundTrip(simoc, edge, { [key]: false }, 'tuned');
      expect(stream).not.toEqual(tunedStream);
    },
  );

  it('holds between black and white at the finest step, and is close to lossless', async () => {
    const pictures = [0, 255, 0].map((level) => {
      const picture = createPicture({ width: 33, height: 35 });
      picture.y.data.fill(level);
      return picture;
    });
    const { frames } = await expectRoundTrip(simoc, clipOf(pictures), { q: 1, firstStep: 1 }, 'tuned');
    for (const { index, picture } of frames) expect(lumaPsnr(pictures[index], picture)).toBeGreaterThan(48);
  });
});

describe('the tuned preset', () => {
  it("needs far fewer bits than ffmpeg's H.263, in luma and in chroma", async () => {
    const clip = await sampleClip('hello', { start: 40, frames: 5, resize: { width: 128, height: 96 } });
    const curves = [ffmpegCurve('h263', clip, FFMPEG_DEFAULT), await ourCurve(simoc, clip, 'tuned')];
    const [anchor, tested] = curves.map((curve) =>
      curve.map(({ rate, chromaPsnr }) => ({ rate, quality: chromaPsnr })),
    );
    expect(bdRate(curves[0], curves[1])).toBeLessThan(-30);
    expect(bdRate(anchor, tested)).toBeLessThan(-30);
  });

  it('gives fewer bytes and a lower PSNR as q rises', async () => {
    const runs = await Promise.all([2, 5, 9, 16, 31].map((q) => encode(simoc, face, { q }, 'tuned')));
    for (const line of [
      runs.map(({ stream }) => stream.length),
      runs.map(({ frames }) => lumaPsnr(face.frame(3), frames[3].picture)),
    ]) {
      expect(line).toEqual([...new Set(line)].sort((a, b) => b - a));
    }
  });

  it('sends a byte or two for a picture that stands still', async () => {
    const { frames } = await encode(simoc, part(64, 64, [0, 0, 0, 0]), {}, 'tuned');
    const { motion, shape, colour } = frames[3].bitsBy;
    expect(motion + shape + colour).toBeLessThan(16);
  });

  it('sees no change in a picture that has come to rest, if coding error is forgiven', async () => {
    const codec = await simoc.load();
    const [forgiving, strict] = [true, false].map((forgiveCoding) => {
      const encoder = codec.createEncoder(
        part(64, 64, [0, 6, 6]),
        resolveParams(simoc, 'tuned', { forgiveCoding, changeMemory: false }),
      );
      const recorder = new Recorder(2, { x: 0, y: 0 });
      while (encoder.next(recorder));
      return (recorder.finish().layers.change as LabelLayer).values.filter(Boolean).length;
    });
    expect(strict).toBeGreaterThan(1000);
    expect(forgiving).toBeLessThan(strict / 10);
  });

  it('restarts at a cut, and only there', async () => {
    const other = cropPicture((await sampleClip('realshort', { frames: 1 })).frame(0), {
      x: 40,
      y: 40,
      width: 64,
      height: 64,
    });
    const clip = clipOf([face.frame(0), face.frame(1), other, other]);
    const { frames } = await expectRoundTrip(simoc, clip, {}, 'tuned');
    const repainted = await encode(simoc, clip, { restartAtCuts: false }, 'tuned');
    expect(frames.map(({ bitsBy }) => bitsBy.motion + bitsBy.shape > 0)).toEqual([false, true, false, true]);
    expect(lumaPsnr(other, frames[2].picture)).toBeGreaterThan(
      lumaPsnr(other, repainted.frames[2].picture) + 2,
    );
  });

  it('repaints a change of hue at equal brightness', async () => {
    const [grey, tinted] = [0, 1].map(() => createPicture({ width: 32, height: 32 }));
    tinted.v.data.fill(170);
    const { frames } = await encode(simoc, clipOf([grey, tinted]), { q: 6 }, 'tuned');
    expect(Math.abs(frames[1].picture.v.data[40] - 170)).toBeLessThan(3);
  });

  it('explains each tool without changing the stream, and so does its decoder', async () => {
    const codec = await simoc.load();
    const { stream } = await encode(simoc, face, {}, 'tuned');
    const trace = (coder: Coder) => {
      const recorders = [0, 1, 2, 3].map((frame) => new Recorder(frame, { x: 30, y: 30 }));
      expect(concatenate(recorders.map((recorder) => coder.next(recorder)!.bytes))).toEqual(stream);
      const traces = recorders.map((recorder) => recorder.finish());
      for (const { stages, layers } of traces) {
        expect(Object.keys(layers)).toEqual(
          expect.arrayContaining(stages.flatMap(({ views }) => views.flatMap((view) => view.layers))),
        );
        expect(stages.map(({ text }) => text).join()).not.toMatch(/NaN|undefined/);
      }
      return traces.slice(0, 2).map(({ stages }) => stages.map(({ id }) => id).join(' '));
    };
    expect(trace(codec.createEncoder(face, resolveParams(simoc, 'tuned')))).toEqual([
      'source blocks prediction colour filter decoded',
      'source change motion refine vector-bits objects classes synthesis failure shape colour filter decoded',
    ]);
    expect(trace(codec.createDecoder(stream))[1]).toBe(
      'motion vector-bits objects classes synthesis shape colour filter decoded',
    );
  });

  it('drafts a frame after any tool is switched, or the grid changes', async () => {
    const codec = await simoc.load();
    for (const [from, to] of [
      ['tuned', 'thesis'],
      ['thesis', 'tuned'],
    ]) {
      const encoder = codec.createEncoder(face, resolveParams(simoc, from));
      encoder.next();
      encoder.next();
      const draft = encoder.retune!(resolveParams(simoc, to))!.next(new Recorder(2, { x: 0, y: 0 }))!;
      expect(lumaPsnr(face.frame(2), draft.frames[0].picture)).toBeGreaterThan(28);
    }
  });

  it('has a trained weight for every value of every clue', () => {
    for (const name of Object.keys(CLUES) as DecisionName[]) {
      const sizes = Object.values(CLUES[name]);
      expect(TRAINED_WEIGHTS[name].slice(0, sizes.length).map((weights) => weights.length)).toEqual(sizes);
    }
  });
});

describe('the stream', async () => {
  const { stream } = await encode(simoc, part(40, 24), {}, 'tuned');
  const { header, end } = readStreamHeader(stream, 'simoc', 2);

  it("is version 2, while the thesis's stays version 1", async () => {
    const plain = await encode(simoc, part(8, 8), {}, 'thesis');
    expect([header.version, readStreamHeader(plain.stream, 'simoc', 2).header.version]).toEqual([2, 1]);
  });

  it('still decodes as it did when it was saved, since weights and filters are part of the syntax', async () => {
    const saved =
      'Q0xBQgEFc2ltb2MNAiwkCgMDEAIJAgF/EYSzowIAA/6yrdh2xTs+PQF4J38pMXpaQbrngWI18aX33XGgQmVGxuw/zeTlHH+Xd1gC' +
      'ohQDYGkPVZmD8rKEXVTOFgBQduXNAAutXD8ihJkBMrQNaHiY9G9QkYwYS7ZXDkkQ7YnxbDh7+YeDUvAzDmOREebNZehMn4PXDi4l' +
      '2D+SXnOuh27QVu8OyJHfn9OJiYcwGhtfgnd03ZMtdy1hydxD9kCZp4sZHGTOGO3erriYfooXZhfl/7KryM1u4WsmfVpmghR4jjuP' +
      'fBtjOyniaNokdNbXZeLkoYkZ7XOWqNnnK6vXZ3NWx59sr+ZoFE2Lw2JmEFjDGKu+LTCsDRaABOPSrZzIr7DTE1MDoArKnLmJdFB3' +
      'HPLzjXAtsn06kxQyAjPIPNlCzYChcRRQUh+Rq220l10eOQAOneGD81IDgJF2LMDguE68ah9TL1K7JXaMdJ/wKFURir48OKDQj5iD' +
      '8+viOwnx9wDLESFakBZAFAo=';
    const { y, u, v } = (await decode(simoc, Buffer.from(saved, 'base64')))[2].picture;
    expect(
      createHash('md5')
        .update(concatenate([y.data, u.data, v.data]))
        .digest('hex'),
    ).toBe('cb7c1ed28e74f1efcc7985b4f3664c0d');
  });

  it('is refused if its header names unknown tools, or stops short', async () => {
    const withSettings = (settings: number[]) => decode(simoc, writeStreamHeader({ ...header, settings }));
    await expect(withSettings(header.settings.with(5, 128))).rejects.toThrow(/set of tools/);
    await expect(withSettings(header.settings.slice(0, 6))).rejects.toThrow(/first frame/);
  });

  it('gives pictures or a clear error for any payload with a valid checksum', async () => {
    const firstEnd = readPacket(stream, end, 'frame 0').end;
    await fc.assert(
      fc.asyncProperty(
        fc.uint8Array({ maxLength: 300, size: 'max' }),
        fc.constantFrom(end, firstEnd),
        async (payload, kept) => {
          const packets = [0, 1, 2, 3].map(() => writePacket(payload));
          const outcome = await decode(simoc, concatenate([stream.subarray(0, kept), ...packets])).catch(
            (error) => error,
          );
          expect(outcome instanceof InputError || outcome.length === 4).toBe(true);
        },
      ),
    );
  });
});
