// Fits the weights that SIMOC's tuned tools start from, and writes them to trained-weights.ts. The encoder's
// choices depend on the weights, so run it two or three times. New weights need a new version of the stream.
import { writeFileSync } from 'node:fs';
import { clipOf, sampleClip } from '../test/clips.ts';
import { encode } from '../test/coding.ts';
import { picturesOf } from '../test/streams.ts';
import { simocMethod } from '../src/core/codecs/simoc/method.ts';
import { CLUES, type DecisionName } from '../src/core/codecs/simoc/tuned/decisions.ts';
import { createOdds, STEPS_PER_BIT, StreamChannel } from '../src/core/codecs/simoc/tuned/odds.ts';
import { TUNING_HEADS } from './results/talking-heads.ts';

const OUTPUT = 'src/core/codecs/simoc/tuned/trained-weights.ts';
const SWEEPS = 20;
/** It pulls the weights of rare clues towards zero. */
const SHRINKAGE = 1.5;

interface Example {
  readonly isYes: boolean;
  /** The weights that applied. */
  readonly places: readonly number[];
}

/** Every decision that the encoder sends, overheard on its way to the stream. */
async function collectExamples(): Promise<Map<DecisionName, Example[]>> {
  const examples = new Map(
    (Object.keys(CLUES) as DecisionName[]).map((name): [DecisionName, Example[]] => [name, []]),
  );
  const send = Reflect.get(StreamChannel.prototype, 'bit');
  StreamChannel.prototype.bit = function (decision, isYes, ...clues): boolean {
    const places = Array.from(decision.starts.subarray(0, -1), (start, clue) => start + (clues[clue] ?? 0));
    if (places.some((place, clue) => !(place < decision.starts[clue + 1])))
      throw new Error(`${decision.name} has a clue out of range: ${clues.join()}`);
    examples.get(decision.name)?.push({ isYes, places });
    return send.call(this, decision, isYes, ...clues);
  };
  for (const load of [...Object.values(TUNING_HEADS), () => sampleClip('hello', { frames: 30 })]) {
    const clip = await load();
    for (const q of [4, 7, 11, 16, 23]) await encode(simocMethod, clip, { q }, 'tuned');
    // These reach the clues that the preset itself never gives.
    const opening = clipOf(picturesOf(clip).slice(-6));
    await encode(simocMethod, opening, { q: 2 }, 'tuned');
    await encode(simocMethod, opening, { q: 12, shapePrediction: false }, 'tuned');
    await encode(simocMethod, opening, { q: 7, failure: 'variance', variance: 20 }, 'tuned');
  }
  return examples;
}

/** Logistic regression, by Newton steps on the weights of one clue at a time. */
function fit(examples: readonly Example[], starts: Uint16Array): Float64Array {
  const clues = starts.length - 1;
  const weights = new Float64Array(starts[clues]);
  for (let turn = 0; turn < SWEEPS * clues; turn++) {
    const clue = turn % clues;
    const slopes = weights.map((weight) => -SHRINKAGE * weight);
    const curvatures = weights.map(() => SHRINKAGE);
    for (const { isYes, places } of examples) {
      const chance = 1 / (1 + Math.exp(-places.reduce((sum, place) => sum + weights[place], 0)));
      slopes[places[clue]] += Number(isYes) - chance;
      curvatures[places[clue]] += chance * (1 - chance);
    }
    for (let i = starts[clue]; i < starts[clue + 1]; i++)
      weights[i] += Math.max(-1, Math.min(1, slopes[i] / curvatures[i]));
  }
  return weights.map((weight) => Math.round((STEPS_PER_BIT * weight) / Math.LN2));
}

const odds = createOdds();
const entries = [...(await collectExamples())].map(([name, examples]) => {
  const { starts } = odds[name];
  const weights = fit(examples, starts);
  const rows = Array.from(starts.subarray(1), (end, clue) => weights.subarray(starts[clue], end).join(', '));
  return `  ${name}: [\n${rows.map((row) => `    [${row.replace(/(.{100}[^ ]*) /g, '$1\n      ')}],\n`).join('')}  ],\n`;
});
writeFileSync(
  OUTPUT,
  `// Written by scripts/train-simoc.ts. The weights are part of the stream's syntax.
import type { DecisionName } from './decisions.ts';

/** For each decision and each of its clues, the weight of each value, in sixteenths of a bit. */
// prettier-ignore
export const TRAINED_WEIGHTS: Readonly<Record<DecisionName, readonly (readonly number[])[]>> = {
${entries.join('')}};
`,
);
