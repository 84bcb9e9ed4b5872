import { execFileSync } from 'node:child_process';
import fc from 'fast-check';
import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { InputError } from '../../core/input-error.ts';
import { writeCsv } from '../../media/csv.ts';
import { shellWord } from '../command-line.ts';
import { DEFAULT_EXPERIMENT, methodRun } from '../experiment.ts';
import { COURSE } from '../lessons/course.ts';
import { sweepPoints } from '../sweep/points.ts';
import { asDocument, documentText, readDocument } from './envelope.ts';
import { EXPERIMENT } from './experiment-document.ts';
import { LESSON } from './lesson-document.ts';
import { fromFragment, toFragment } from './link.ts';
import { looksLikeJson, parseJson } from './text.ts';

const written = {
  format: 'codeclab-experiment',
  version: 1,
  source: { origin: { kind: 'file', name: 'Müller’s clip.y4m' } },
  runs: [{ method: 'simoc', preset: 'constrained', params: { grid: 4 } }],
};
const read = (bytes: Uint8Array) => readDocument(EXPERIMENT, parseJson('e.json', bytes));

describe('an experiment', () => {
  it('is completed with defaults', () => {
    const { runs, view, live } = readDocument(EXPERIMENT, written);
    expect([runs, view.bench, live]).toEqual([
      [methodRun('simoc', 'constrained', { grid: 4 })],
      'compare',
      DEFAULT_EXPERIMENT.live,
    ]);
  });

  it('opens with a byte-order mark, in UTF-16 either way round, and with CRLF', () => {
    const text = JSON.stringify(written, undefined, 2).replaceAll('\n', '\r\n');
    const forms = ['', '\ufeff'].flatMap((mark) => [
      Buffer.from(mark + text),
      Buffer.from(mark + text, 'utf16le'),
      Buffer.from(mark + text, 'utf16le').swap16(),
    ]);
    expect(forms.every((bytes) => looksLikeJson(bytes.subarray(0, 256)))).toBe(true);
    expect(forms.map(read)).toEqual(forms.map(() => readDocument(EXPERIMENT, written)));
  });

  it.each([
    [{ format: 'other' }, 'it is not an experiment'],
    [{ version: 2 }, 'version 2, from a newer codeclab'],
    [{ version: undefined }, '"version" must be'],
    [{ source: undefined }, 'source: expected object'],
    [{ source: { origin: { kind: 'url' } } }, 'source.origin.kind: expected "sample", "scene" or "file"'],
    [{ runs: [{ method: 'simoc', parms: {} }] }, 'runs[0]: unrecognized key: "parms"'],
    [{ runs: [{ method: 'simoc', params: { q: 99 } }] }, 'runs[0]: q must be a whole number from 1 to 31'],
    [{ runs: [{ method: 'vvc' }] }, 'runs[0]: There is no method "vvc"'],
    [{ live: { encode: { method: 'full-search' } } }, 'live.encode: There is no codec'],
  ])('with %j is refused: %s', (change, message) =>
    expect(() => readDocument(EXPERIMENT, { ...written, ...change })).toThrow(message),
  );

  it('gives a result or a clear error, whatever stands in any one place', () => {
    const whole = asDocument(LESSON, { ...COURSE[6], steps: COURSE[6].steps.slice(1) });
    const pathsIn = (value: unknown): string[][] =>
      typeof value === 'object' && value
        ? Object.entries(value).flatMap(([key, inner]) => [
            [key],
            ...pathsIn(inner).map((path) => [key, ...path]),
          ])
        : [];
    fc.assert(
      fc.property(fc.constantFrom(...pathsIn(whole)), fc.jsonValue({ maxDepth: 2 }), (path, value) => {
        const changed = structuredClone(whole) as Record<string, never>;
        Object.assign(
          path.slice(0, -1).reduce((part, key) => part[key], changed),
          { [path.at(-1)!]: value },
        );
        try {
          expect(readDocument(LESSON, changed).steps.length).toBeGreaterThan(0);
        } catch (error) {
          expect(error).toBeInstanceOf(InputError);
        }
      }),
      { numRuns: 2000 },
    );
  });
});

it('every lesson and its experiments survive a file and a link', () => {
  for (const lesson of COURSE) {
    expect(readDocument(LESSON, parseJson('', Buffer.from(documentText(LESSON, lesson))))).toEqual(lesson);
    for (const { experiment } of lesson.steps)
      expect(readDocument(EXPERIMENT, fromFragment(toFragment(asDocument(EXPERIMENT, experiment))))).toEqual(
        experiment,
      );
  }
});

it('a link that is cut or changed is refused, or means the same', () => {
  const link = toFragment(written);
  fc.assert(
    fc.property(fc.nat(link.length - 1), fc.constantFrom('A', 'z', '-', '%', undefined), (at, character) => {
      try {
        expect(
          fromFragment(link.slice(0, at) + (character === undefined ? '' : character + link.slice(at + 1))),
        ).toEqual(written);
      } catch (error) {
        expect(error).toBeInstanceOf(InputError);
      }
    }),
    { numRuns: 2000 },
  );
});

describe("users' text stays text", () => {
  it('in CSV', () => {
    expect(writeCsv([['=1+1', '+a', '-2', -2.5, ' @b', 'a,"b"', 'x;=y', Infinity, undefined]])).toBe(
      `'=1+1,'+a,-2,-2.5,' @b,"a,""b""","x;'=y",inf,\n`,
    );
  });

  it.skipIf(process.platform === 'win32')('in a shell', () => {
    const words = ["it's", 'two words', '$HOME', '`pwd`', 'a"b\\c', '*', '~', '', 'é;#!'];
    expect(
      execFileSync('sh', ['-c', `printf '%s\\n' ${words.map(shellWord).join(' ')}`], { encoding: 'utf8' }),
    ).toBe(`${words.join('\n')}\n`);
  });
});

it("the manual's examples open", () => {
  const [experiment, lesson] = [
    ...readFileSync('docs/experiments.md', 'utf8').matchAll(/```json\n([^`]+)```/g),
  ].map(([, text]) => JSON.parse(text));
  expect(sweepPoints(readDocument(EXPERIMENT, experiment))).toHaveLength(6);
  expect(readDocument(LESSON, lesson).steps[0].question?.kind).toBe('goal');
});
