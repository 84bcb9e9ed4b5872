import { expect, it } from 'vitest';
import { inputsOf, outcomeOf, TARGETS } from './cases.ts';

const CASES = 250;
const SEED = 1;

// `npm run fuzz -- TARGET` starts with the same cases, and saves the input of any that fails.
it.for(Object.keys(TARGETS))('%s reads damaged input or refuses it clearly', async (name) => {
  const inputOf = await inputsOf(TARGETS[name], SEED);
  const outcomes = new Set<string>();
  for (let index = 0; index < CASES; index++) outcomes.add(await outcomeOf(TARGETS[name], inputOf(index)));
  // Without both, the damage is too heavy or too light to try anything.
  expect(outcomes).toEqual(new Set(['read', 'refused']));
});
