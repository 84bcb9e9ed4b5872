/** What a name such as `foreman_352x288_30.yuv`, `akiyo.qcif` or `ducks_444_720p50.yuv` says of raw video. */
import type { FrameRate } from '../core/picture/clip.ts';
import type { Size } from '../core/picture/geometry.ts';
import { NAMED_SIZES, parseFrameRate } from './notation.ts';
import { findLayout } from './pixels/formats.ts';

export interface NameHints {
  readonly size?: Size;
  readonly frameRate?: FrameRate;
  readonly pixelFormat?: string;
}

const SIZE_WORDS: ReadonlyMap<string, Size> = new Map([
  ...NAMED_SIZES,
  ['16cif', { width: 1408, height: 1152 }],
  ['qsif', { width: 176, height: 120 }],
  ['sif', { width: 352, height: 240 }],
  ['qvga', { width: 320, height: 240 }],
  ['vga', { width: 640, height: 480 }],
  ['360p', { width: 640, height: 360 }],
  ['576p', { width: 720, height: 576 }],
  ['720p', { width: 1280, height: 720 }],
  ['1080p', { width: 1920, height: 1080 }],
  ['1080i', { width: 1920, height: 1080 }],
  ['1440p', { width: 2560, height: 1440 }],
  ['2160p', { width: 3840, height: 2160 }],
]);

const SIZE_IN_FIGURES = /(?<!\d)(\d{1,6})[x×](\d{1,6})(?!\d)/;
const SIZE_IN_A_WORD = new RegExp(`(?<![a-z\\d])(${[...SIZE_WORDS.keys()].join('|')})(?![a-z])`);
const RATE_WITH_UNIT = /(?<![\d.])([1-9]\d{0,2}(?:\.\d+)?)[ _]?(?:fps|hz)/;
/** Directly after the size. Other numbers there, such as 420 or 300, count something else. */
const BARE_RATE = /^[_@p -]?(2398|2997|5994|(?:[5-9]|[1-9]\d|100|120)(?:\.\d+)?)(?![a-z\d])/;

export function hintsInName(fileName: string): NameHints {
  const name = fileName.toLowerCase();
  const figures = SIZE_IN_FIGURES.exec(name);
  const match = figures ?? SIZE_IN_A_WORD.exec(name);
  const size = figures
    ? { width: Number(figures[1]), height: Number(figures[2]) }
    : SIZE_WORDS.get(match?.[1] ?? '');
  const afterSize = match ? name.slice(match.index + match[0].length) : '';
  const rate = (RATE_WITH_UNIT.exec(name) ?? BARE_RATE.exec(afterSize))?.[1];
  return {
    size,
    frameRate: rate ? parseFrameRate(rate.replace(/^(\d\d)(\d\d)$/, '$1.$2')) : undefined,
    pixelFormat: pixelFormatIn(name),
  };
}

function pixelFormatIn(name: string): string | undefined {
  // A bare 400, 411 or 440 is more often a count of frames or a serial number.
  const word = name.split(/[^a-z\d]+/).findLast((word) => findLayout(word) && !/^(400|411|440)$/.test(word));
  const bits = /(?<!\d)(10|12|16)[_-]?b(its?)?(?![a-z])/.exec(name)?.[1];
  const sampling = word === undefined ? '420' : /^(?:i|p|yuv)?(4\d\d)p?$/.exec(word)?.[1];
  if (sampling && bits) return `yuv${sampling}p${bits}le`;
  return word && sampling ? `yuv${sampling}p` : word;
}
