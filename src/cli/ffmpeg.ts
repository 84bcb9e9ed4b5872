/** Compressed video through the ffmpeg on PATH. It only decodes; the conversions are ours, as in the browser. */
import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { resolve } from 'node:path';
import { InputError } from '../core/input-error.ts';
import { matrixOfTag } from '../media/pixels/matrix.ts';
import { rateOfTimes, REORDERING } from '../media/timing.ts';
import { describeTraits } from '../media/video-traits.ts';
import { Pipe, type Background } from '../media/y4m-pipe.ts';
import type { DiskFile } from './files.ts';

const FFMPEG = process.env.CODECLAB_FFMPEG || 'ffmpeg';

/** What Y4M can carry. ffmpeg picks the one that loses least. */
const PIXEL_FORMATS = ['420', '422', '444']
  .flatMap((sampling) => [`yuv${sampling}p`, `yuvj${sampling}p`, `yuv${sampling}p10le`])
  .join('|');
/** Numbering the frames anew keeps every version of ffmpeg from repeating or dropping any. */
const AS_Y4M = [
  '-vf',
  `settb=1,setpts=N,format=${PIXEL_FORMATS}`,
  '-r',
  '1',
  '-strict',
  '-1',
  '-f',
  'yuv4mpegpipe',
  '-',
];

/** The rate is that of the first so many frames, so that a long file need not be read to its end. */
const FRAMES_TIMED = 10_000;

export interface DecodedVideo extends Background {
  readonly pipe: Pipe;
  /** Complete once the pipe has been read. */
  notes(): string[];
}

export function decodeWithFfmpeg(file: DiskFile): DecodedVideo {
  // Only this file may be read, whatever its name looks like and whatever it refers to.
  const input = [
    '-nostdin',
    '-protocol_whitelist',
    'file',
    '-i',
    `file:${resolve(file.path)}`,
    '-map',
    '0:V:0',
  ];
  const { notes, ...background } = probe(file.name, input);
  let log = '';

  async function* decode(): AsyncGenerator<Uint8Array> {
    const child = spawn(FFMPEG, ['-v', 'error', ...input, ...AS_Y4M], { stdio: ['ignore', 'pipe', 'pipe'] });
    const closed = once(child, 'close');
    child.stderr.on('data', (text) => (log ||= String(text)));
    try {
      yield* child.stdout;
      await closed;
      if (child.exitCode !== 0)
        throw new InputError(`ffmpeg cannot decode ${file.name}: ${firstComplaint(log)}`);
    } finally {
      child.stderr.destroy();
      child.kill('SIGKILL');
    }
  }
  return {
    ...background,
    pipe: new Pipe(file.name, decode()),
    notes: () => (log ? [`ffmpeg found damage in ${file.name}: ${firstComplaint(log)}`, ...notes] : notes),
  };
}

/** Lists the packets without decoding them. The log describes the stream. */
function probe(name: string, input: readonly string[]): Background & { notes: string[] } {
  const listing = ['-c', 'copy', '-frames:v', String(FRAMES_TIMED), '-f', 'framecrc', '-'];
  const words = ['-hide_banner', '-nostats', '-v', 'level+info', ...input, ...listing];
  const { error, status, stdout, stderr } = spawnSync(FFMPEG, words, {
    encoding: 'utf8',
    maxBuffer: 1 << 26,
  });
  if (error)
    throw new InputError(
      `${name} is compressed video, which needs ffmpeg on PATH; install it, or open the file in the lab`,
    );
  if (/matches no streams/.test(stderr)) throw new InputError(`${name} holds no video`);
  if (status !== 0)
    throw new InputError(
      `ffmpeg cannot read ${name}: ${firstComplaint(/^.*\[(error|fatal)\].*/m.exec(stderr)?.[0])}`,
    );

  // As in "yuv420p(tv, bt2020nc/bt2020/smpte2084, progressive)", where the matrix comes first.
  const colour = /Video: .*?, (?:yuv|nv|p0)\w+\(([^)]*)\)/.exec(stderr)?.[1] ?? '';
  const matrix = matrixOfTag(/(?:^|, )(bt\w+)/.exec(colour)?.[1]);
  const anticlockwise = Math.round(Number(/rotation of (\S+) degrees/.exec(stderr)?.[1] ?? 0));
  const traits = {
    rotation: (360 - anticlockwise) % 360,
    pixelShape: fraction(/^#sar 0: (.*)/m.exec(stdout)?.[1]) || 1,
    isHdr: /smpte2084|arib-std-b67/.test(colour),
  };
  const { frameRate, notes } = rateOfTimes(frameTimes(stdout));
  return { frameRate, matrix, notes: [...notes, ...describeTraits(traits)] };
}

/** Each packet is a line of stream, decoding time and showing time. Bare streams lack some showing times. */
function frameTimes(listing: string): number[] {
  const tick = fraction(/^#tb 0: (.*)/m.exec(listing)?.[1]);
  const packets = [...listing.matchAll(/^0, *(-?\d+), *(-?\d+),/gm)];
  const [decoding, showing] = [1, 2].map((column) => packets.map((packet) => Number(packet[column])));
  const ticks = showing.every(Number.isSafeInteger) ? showing : decoding.filter(Number.isSafeInteger);
  return ticks
    .sort((a, b) => a - b)
    .slice(0, FRAMES_TIMED - REORDERING)
    .map((count) => count * tick);
}

function fraction(text = ''): number {
  const [numerator, denominator] = text.split('/').map(Number);
  return numerator / denominator;
}

function firstComplaint(log = ''): string {
  return (
    log
      .split('\n')[0]
      .replace(/^(\[[^\]]*\] *)+/, '')
      .trim() || 'it gave no reason'
  );
}
