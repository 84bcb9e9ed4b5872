import { describe, expect, it } from 'vitest';
import { findMethod } from '../catalogue.ts';
import { DEFAULT_EXPERIMENT, methodRun, type MethodRun } from '../experiment.ts';
import { matchRate } from './match-rate.ts';
import { parseValues, sweepPoints } from './points.ts';
import { RECIPES, withRecipe } from './recipes.ts';

const runs = [
  methodRun('simoc', undefined, { smoothing: 'none' }),
  methodRun('h263', undefined, { kbps: 64 }),
];
const axis = (key: string, ...values: number[]) => ({ key, values });

describe('the points of a sweep', () => {
  it('vary the first axis fastest, and skip an axis that a run lacks', () => {
    const points = sweepPoints({ runs, sweep: { axes: [axis('q', 4, 8), axis('grid', 16, 8)] } });
    expect(points.map(({ base, values }) => `${base}:${values}`)).toEqual([
      '0:4,16',
      '0:8,16',
      '0:4,8',
      '0:8,8',
      '1:4,',
      '1:8,',
    ]);
  });

  it('switch on what the swept setting depends on', () => {
    const paramsOf = (run: number, key: string) =>
      (sweepPoints({ runs, sweep: { run, axes: [axis(key, 9)] } })[0].run as MethodRun).params;
    expect(paramsOf(0, 'weight')).toMatchObject({ smoothing: 'gibbs', weight: 9 });
    expect(paramsOf(1, 'q')).toMatchObject({ kbps: 0, q: 9 });
  });

  it.each([
    [[axis('speed', 1)], 'no run has a setting "speed"'],
    [[axis('q', 0)], 'q must be a whole number from 1 to 31'],
    [[axis('q', 1), axis('q', 2)], 'both axes vary q'],
    [
      [axis('weight', ...Array(200).keys()), axis('area', ...Array(200).keys())],
      '80000 points, and the limit is 10000',
    ],
  ])('refuse what cannot be swept (%#)', (axes, message) =>
    expect(() => sweepPoints({ runs, sweep: { axes } })).toThrow(message),
  );

  it.each(RECIPES)('exist for the recipe $title, with any runs', (recipe) => {
    for (const given of [[], runs])
      expect(sweepPoints(withRecipe({ ...DEFAULT_EXPERIMENT, runs: given }, recipe)).length).toBeGreaterThan(
        4,
      );
  });
});

it('values are typed as a list or a range', () => {
  const parse = (text: string) => parseValues('noise', findMethod('simoc').params.noise, text);
  expect([parse('0, 2;8  1.5'), parse('0 to 0.3 by 0.1'), parse('2 to 4')]).toEqual([
    [0, 2, 8, 1.5],
    [0, 0.1, 0.2, 0.3],
    [2, 3, 4],
  ]);
  for (const text of ['', '4 to 2', '0 to 1 by 0', '11']) expect(() => parse(text)).toThrow();
});

it('a rate is matched by rate control where there is one, and otherwise by the nearest quantiser', async () => {
  const rateOf = async ({ params }: MethodRun) => Number(params.kbps ?? 600 / Number(params.q));
  expect((await matchRate(runs[0], 48, rateOf)).run.params.q).toBe(13);
  expect((await matchRate(runs[1], 48.26, rateOf)).kbps).toBeCloseTo(48.26, 0);
});

it('a cut is matched by its own rate, and not by that of the stream that it cuts', async () => {
  const cut = { ...methodRun('mesh-wavelet'), after: methodRun('extract', undefined, { kbps: 20 }) };
  const { run } = await matchRate(cut, 48, async ({ after }) => Number(after?.params.kbps));
  expect([run.params.kbps, run.after?.params.kbps]).toEqual([0, 48]);
});
