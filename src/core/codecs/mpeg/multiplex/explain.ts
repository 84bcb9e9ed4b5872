/** The trace of the multiplexing study. */
import { psnrOf } from '../../../metrics/psnr.ts';
import type { Clip } from '../../../picture/clip.ts';
import type { Size } from '../../../picture/geometry.ts';
import type { Picture } from '../../../picture/picture.ts';
import { curvesLayer, type Curve } from '../../../studies/charts.ts';
import { pictureLayer } from '../../../trace/builders.ts';
import { OBJECT_TONES, type DiagramLayer } from '../../../trace/layers.ts';
import { view, type Recorder } from '../../../trace/recorder.ts';
import { counted, decibels, percent, whole } from '../../../trace/wording.ts';
import { createMpegDecoder } from '../decoder.ts';
import { surveyStream } from '../stream/survey.ts';
import type { CodedProgramme, Multiplex, Multiplexes } from './multiplex.ts';
import { wall } from './wall.ts';

const WAYS = { fixed: 'Fixed shares', open: 'No control', joint: 'Joint control' } as const;
const NAMES = 'ABCD';
/** A flawless frame has no PSNR that a chart could show. */
const HIGHEST_PSNR = 60;

function mean(values: readonly number[]): number {
  return values.reduce((sum, value) => sum + value) / values.length;
}

function psnrOfProgramme({ errors }: CodedProgramme): number {
  return psnrOf(mean(errors));
}

function decodedFrame({ stream }: CodedProgramme, index: number): Picture {
  const decoder = createMpegDecoder(surveyStream(stream));
  for (let unit = decoder.next(); unit; unit = decoder.next()) {
    const frame = unit.frames.find((other) => other.index === index);
    if (frame) return frame.picture;
  }
  throw new RangeError(`There is no frame ${index}`);
}

export function explainMultiplexes(
  recorder: Recorder,
  size: Size,
  clips: readonly Clip[],
  result: Multiplexes,
  capacity: number,
): void {
  const { fixed, open, joint, groupOf } = result;
  const cursor = recorder.frame % groupOf.length;
  const ways = Object.keys(WAYS) as (keyof typeof WAYS)[];
  const perFrame = (byGroup: readonly number[]): number[] => groupOf.map((group) => byGroup[group]);
  const curves = ({ programmes }: Multiplex, valuesOf: (programme: CodedProgramme) => number[]): Curve[] =>
    programmes.map((programme, at) => ({
      label: NAMES[at],
      tone: OBJECT_TONES[at],
      values: valuesOf(programme),
    }));
  const totalOf = ({ programmes }: Multiplex): number[] =>
    groupOf.map((group) => programmes.reduce((sum, { kbps }) => sum + kbps[group], 0));
  const qualityOf = ({ errors }: CodedProgramme): number[] =>
    errors.map((error) => Math.min(HIGHEST_PSNR, psnrOf(error)));
  const worstOf = ({ programmes }: Multiplex): number => Math.min(...programmes.map(psnrOfProgramme));
  const spreadOf = (way: Multiplex): string =>
    `${decibels(worstOf(way))} to ${decibels(Math.max(...way.programmes.map(psnrOfProgramme)))}`;

  const qualities = ways.flatMap((way) => result[way].programmes.flatMap(qualityOf));
  const range = [Math.floor(Math.min(...qualities)), Math.floor(Math.max(...qualities)) + 1] as const;
  const highestRate = Math.max(capacity, ...ways.flatMap((way) => totalOf(result[way])));
  const ratesLayer = (way: keyof typeof WAYS): DiagramLayer => {
    const sums: Curve[] = [
      { label: 'channel', tone: 'yellow', values: groupOf.map(() => capacity) },
      { label: 'all', tone: 'white', values: totalOf(result[way]) },
    ];
    const all = [...curves(result[way], ({ kbps }) => perFrame(kbps)), ...sums];
    return curvesLayer(`${WAYS[way]}: rates`, all, 'frame', 'kbit/s over each group', {
      range: [0, highestRate],
      cursor,
    });
  };
  recorder.layer(
    'source',
    pictureLayer(
      'Programmes',
      wall(
        clips.map((clip) => clip.frame(cursor)),
        size,
      ),
    ),
  );
  const complexities = curves(open, (programme) =>
    perFrame(programme.complexities.map((sum, group) => sum / result.groupSizes[group] / 1000)),
  );
  recorder.layer(
    'complexities',
    curvesLayer('Complexity', complexities, 'frame', 'kbit × quantiser for each frame', { cursor }),
  );
  for (const way of ways) {
    const figure = `${decibels(worstOf(result[way]))} at worst`;
    recorder.layer(`${way}-rates`, ratesLayer(way));
    recorder.layer(`${way}-quality`, {
      ...curvesLayer(`${WAYS[way]}: PSNR`, curves(result[way], qualityOf), 'frame', 'dB', { range, cursor }),
      figure,
    });
    if (way !== 'open')
      recorder.layer(
        way,
        pictureLayer(
          WAYS[way],
          wall(
            result[way].programmes.map((programme) => decodedFrame(programme, cursor)),
            size,
          ),
          figure,
        ),
      );
  }

  const hardness = open.programmes.map((programme) => mean(programme.complexities));
  const overrun = (way: Multiplex): string =>
    mean(totalOf(way)) > 1.05 * capacity
      ? ` The channel is too narrow for them: they take ${whole(mean(totalOf(way)))} kbit/s.`
      : '';
  recorder.stage({
    id: 'programmes',
    title: 'Programmes',
    text:
      `${clips.length} programmes of ${counted(groupOf.length, 'frame')}, lettered in reading order, share ${capacity} kbit/s. ` +
      `Complexity is bits times quantiser, which depends little on the rate. The hardest programme has ` +
      `${(Math.max(...hardness) / Math.min(...hardness)).toFixed(1)} times that of the easiest.`,
    equation: String.raw`X = \sum_\text{pictures} \text{bits} \cdot q`,
    views: [view('source'), view('complexities')],
    result: 0,
  });
  recorder.stage({
    id: 'fixed',
    title: 'Fixed shares',
    text:
      `Each encoder gets ${whole(capacity / clips.length)} kbit/s, whatever it has to show. The programmes come out at ` +
      `${spreadOf(fixed)}.${overrun(fixed)}`,
    views: [view('fixed-rates'), view('fixed-quality')],
  });
  recorder.stage({
    id: 'open',
    title: 'No control',
    text:
      `With one fixed quantiser for all, each takes what it needs, and they reach ${spreadOf(open)}. But nothing ties their sum to ` +
      `the channel: in its busiest group it is ${percent(Math.max(...totalOf(open)), capacity)} of the capacity.`,
    views: [view('open-rates'), view('open-quality')],
  });
  recorder.stage({
    id: 'joint',
    title: 'Joint control',
    text:
      `A first pass measures each group's complexity, and the channel is shared in proportion. The shares add up to the capacity, and ` +
      `the programmes reach ${spreadOf(joint)}.${overrun(joint)}`,
    equation: String.raw`R_i = C \, \frac{X_i}{\sum_j X_j}`,
    views: [view('joint-rates'), view('joint-quality')],
  });
  recorder.stage({
    id: 'pictures',
    title: 'Pictures',
    text:
      `The same frame of every programme, decoded from its stream. The worst programme has ${decibels(worstOf(fixed))} with fixed ` +
      `shares, and ${decibels(worstOf(joint))} under joint control.`,
    views: [view('fixed'), view('joint')],
  });
  for (const way of ways) {
    recorder.section({
      kind: 'table',
      title: WAYS[way],
      columns: ['Programme', 'kbit/s', 'Quantiser', 'PSNR'],
      rows: result[way].programmes.map((programme, at) => [
        NAMES[at],
        whole(mean(perFrame(programme.kbps))),
        mean(perFrame(programme.quantisers)).toFixed(1),
        decibels(psnrOfProgramme(programme)),
      ]),
    });
  }
}
