/** The `IN` of a command: a file, a folder of pictures or `-`, and the options that select from it. */
import { readdirSync, statSync } from 'node:fs';
import { join } from 'node:path';
import type { Command } from 'commander';
import { InputError, withContext } from '../core/input-error.ts';
import type { Clip } from '../core/picture/clip.ts';
import { codecOfStream, STREAM_HEAD_BYTES } from '../lab/catalogue.ts';
import { keepingRecentFrames } from '../lab/sources.ts';
import type { Footage } from '../media/footage.ts';
import { parseFrameRate, parseSize } from '../media/notation.ts';
import { openFootage } from '../media/open.ts';
import type { RawFormat } from '../media/raw.ts';
import { select } from '../media/selection.ts';
import { attempt, openFile, readWholeFile } from './files.ts';
import { warn } from './terminal.ts';

export interface InputOptions {
  readonly raw?: string;
  readonly fps?: string;
  readonly resize?: string;
  readonly start?: string;
  readonly frames?: string;
  readonly step?: string;
}

export function withInputOptions(command: Command): Command {
  return command
    .option('--raw <WxH[:pixfmt]>', 'the format of video that has no header')
    .option('--fps <rate>', "replace the input's frame rate")
    .option('--resize <size>', 'scale to qcif, cif or WxH, cropping to keep the proportions')
    .option('--start <frame>', 'the first frame to use, counted from 0')
    .option('--frames <count>', 'the most frames to use')
    .option('--step <n>', 'use every nth frame');
}

/** A frame is asked for by the method and again to measure it, and by then a few more may have been read. */
const FRAMES_KEPT = 4;

/** Opens the input, and tells the user what was converted or left out. */
export async function openInput(path: string, options: InputOptions): Promise<Clip> {
  const parsed = <Value>(option: keyof InputOptions, parse: (text: string) => Value): Value | undefined => {
    const text = options[option];
    return text === undefined ? undefined : withContext(`--${option}`, () => parse(text));
  };
  const selection = {
    start: parsed('start', parseWholeNumber),
    frames: parsed('frames', parseWholeNumber),
    step: parsed('step', parseWholeNumber),
    resize: parsed('resize', parseSize),
    frameRate: parsed('fps', parseFrameRate),
  };
  const { clip, notes } = select(await openPath(path, parsed('raw', parseRawFormat)), selection);
  notes.forEach(warn);
  return keepingRecentFrames(clip, FRAMES_KEPT);
}

export function parseWholeNumber(text: string): number {
  if (!/^\d+$/.test(text)) throw new InputError(`"${text}" is not a whole number from 0 up`);
  return Number(text);
}

function parseRawFormat(text: string): RawFormat {
  const [size, pixelFormat] = text.split(':');
  return { ...parseSize(size), pixelFormat };
}

async function openPath(path: string, raw: RawFormat | undefined): Promise<Footage> {
  if (path !== '-' && attempt(`read ${path}`, () => statSync(path)).isDirectory()) return openFolder(path);
  const source = await openFile(path);
  const codec = raw ? undefined : codecOfStream(source.read(0, STREAM_HEAD_BYTES));
  if (codec)
    throw new InputError(`${source.name} is a ${codec.id} stream; "codeclab decode" turns it into Y4M`);
  return openFootage(source, raw);
}

async function openFolder(path: string): Promise<Footage> {
  const names = attempt(`read ${path}`, () => readdirSync(path))
    .filter((name) => /^[^.].*\.(png|jpe?g|pgm|ppm)$/i.test(name))
    .sort(new Intl.Collator('en', { numeric: true }).compare);
  if (names.length === 0) throw new InputError(`The folder ${path} holds no PNG, JPEG, PGM or PPM pictures`);
  const { openStills } = await import('../media/stills.ts');
  return openStills(names.length, (index) => readWholeFile(join(path, names[index])));
}
