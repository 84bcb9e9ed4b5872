/** The commands that repeat what is on screen. */
import { samplePath } from '../media/samples.ts';
import { findMethod } from './catalogue.ts';
import { changedSettings } from './describe.ts';
import type { Experiment, MethodRun, Source } from './experiment.ts';

export const EXPERIMENT_FILE = 'experiment.json';
export const MARKED_MASKS_FILE = 'marked-masks.zip';

/** For a POSIX shell, in which nothing inside single quotes has a meaning. */
export function shellWord(word: string): string {
  return /^[\w./:=+-]+$/.test(word) ? word : `'${word.replaceAll("'", String.raw`'\''`)}'`;
}

function command(...words: (string | number)[]): string {
  return ['codeclab', ...words].map((word) => shellWord(String(word))).join(' ');
}

/** Undefined for a generated scene, which is in no file. */
function inputWords({ origin, selection }: Source): (string | number)[] | undefined {
  if (origin.kind === 'scene') return undefined;
  const { start, frames, step, crop, resize, frameRate } = selection;
  const raw = origin.kind === 'file' ? origin.raw : undefined;
  const options = {
    raw: raw && `${raw.width}x${raw.height}${raw.pixelFormat ? `:${raw.pixelFormat}` : ''}`,
    fps: frameRate && `${frameRate.numerator}/${frameRate.denominator}`,
    crop: crop && `${crop.width}x${crop.height}+${crop.x}+${crop.y}`,
    resize: resize && `${resize.width}x${resize.height}`,
    ...{ start, frames, step },
  };
  // A name that starts with a dash would be taken for an option.
  const path = origin.kind === 'file' ? origin.name.replace(/^-/, './-') : `public/${samplePath(origin.id)}`;
  return [
    path,
    ...Object.entries(options).flatMap(([name, value]) => (value === undefined ? [] : [`--${name}`, value])),
  ];
}

function settingWords(run: MethodRun): string[] {
  return changedSettings(run).flatMap((setting) => ['--set', setting]);
}

/** One command to a line. Where no single run on a file is on screen, it is a sweep of the saved experiment. */
export function commandsFor({ source, live, view: { bench, frame } }: Experiment): string[] {
  const run = bench === 'compare' ? undefined : live[bench];
  const input = inputWords(source);
  if (run && 'file' in run)
    return [command('decode', run.file.name.replace(/^-/, './-'), '-o', 'decoded.y4m')];
  const method = run && findMethod(run.method);
  if (run && input && method?.kind === 'codec') {
    return [
      command(
        'encode',
        ...input,
        '--codec',
        method.id,
        ...settingWords(run),
        '-o',
        `stream.${method.extension}`,
      ),
    ];
  }
  if (run && input && method?.kind === 'segment') {
    const marked = source.masks ? ['--mask', MARKED_MASKS_FILE] : [];
    return [
      command('segment', ...input, '--method', method.id, ...settingWords(run), ...marked, '-o', 'masks'),
    ];
  }
  if (run && input && method?.kind === 'motion') {
    const current = Math.max(1, frame);
    return [
      command('convert', ...input, '-o', 'clip.y4m'),
      command('convert', 'clip.y4m', '--start', current, '--frames', 1, '-o', 'current.y4m'),
      command('convert', 'clip.y4m', '--start', current - 1, '--frames', 1, '-o', 'reference.y4m'),
      command(
        'motion',
        'current.y4m',
        'reference.y4m',
        '--method',
        method.id,
        ...settingWords(run),
        '-o',
        'field.flo',
      ),
    ];
  }
  return [command('sweep', EXPERIMENT_FILE, '-o', 'results.csv')];
}
