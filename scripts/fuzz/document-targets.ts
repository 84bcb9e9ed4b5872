/** Experiments, lessons and links. */
import { asDocument, readDocument } from '../../src/lab/documents/envelope.ts';
import { EXPERIMENT } from '../../src/lab/documents/experiment-document.ts';
import { LESSON } from '../../src/lab/documents/lesson-document.ts';
import { fromFragment, toFragment } from '../../src/lab/documents/link.ts';
import { parseJson } from '../../src/lab/documents/text.ts';
import { DEFAULT_EXPERIMENT } from '../../src/lab/experiment.ts';
import { sweepPoints } from '../../src/lab/sweep/points.ts';
import { textOf } from '../../src/media/byte-source.ts';
import { choose, type Random } from './mutate.ts';
import type { Target } from './target.ts';

const experiment = {
  ...DEFAULT_EXPERIMENT,
  runs: [DEFAULT_EXPERIMENT.live.encode],
  sweep: { run: 0, axes: [{ key: 'weight', values: [0, 20] }] },
};
const lesson = {
  id: 'one',
  title: 'One',
  steps: [{ title: 'Look', text: 'Look.', experiment, controls: ['q'] }],
};

const ODD_VALUES = [null, true, -1, 0, 0.5, 7, 1e300, '', 'simoc', '__proto__', 'constructor', [], [[]], {}];

function bytesOf(json: unknown): Uint8Array {
  return new TextEncoder().encode(JSON.stringify(json));
}

/** Replaces one value, so that the text is still JSON. */
function withOddValue(json: unknown, random: Random): unknown {
  const keys = typeof json === 'object' && json !== null ? Object.keys(json) : [];
  if (keys.length === 0 || random(8) === 0) return choose(random, ODD_VALUES);
  const copy = structuredClone(json) as Record<string, unknown>;
  const key = choose(random, keys);
  copy[key] = withOddValue(copy[key], random);
  return copy;
}

function mutateJson(bytes: Uint8Array, random: Random): Uint8Array {
  return bytesOf(withOddValue(parseJson('file', bytes), random));
}

function linkTo(json: unknown): Uint8Array {
  return new TextEncoder().encode(toFragment(json as object));
}

export const DOCUMENT_TARGETS: Readonly<Record<string, Target>> = {
  experiment: {
    examples: () => [bytesOf(asDocument(EXPERIMENT, experiment))],
    read: (bytes) => sweepPoints(readDocument(EXPERIMENT, parseJson('file', bytes))),
    mutateInside: mutateJson,
  },
  lesson: {
    examples: () => [bytesOf({ format: LESSON.format, version: LESSON.version, ...lesson })],
    read: (bytes) => readDocument(LESSON, parseJson('file', bytes)),
    mutateInside: mutateJson,
  },
  link: {
    examples: () => [linkTo(asDocument(EXPERIMENT, experiment))],
    read: (bytes) => readDocument(EXPERIMENT, fromFragment(textOf(bytes))),
    mutateInside: (link, random) => linkTo(withOddValue(fromFragment(textOf(link)), random)),
  },
};
