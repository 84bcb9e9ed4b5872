/** The inspector's account of one macroblock, where the user can also destroy its slice or its bits. */
import type { Treatment } from '../../../channel/conceal.ts';
import type { Span } from '../../../channel/loss.ts';
import type { Recorder } from '../../../trace/recorder.ts';
import type { CodeWord, Fact, TogglesSection } from '../../../trace/sections.ts';
import { offset, whole } from '../../../trace/wording.ts';
import { asShown } from '../../hybrid/explain/macroblock.ts';
import { sliceItem } from '../by-hand.ts';
import { sliceHolding } from '../carrier.ts';
import type { Account, Journey } from './account.ts';
import { FATES, REMEDIES } from './layers.ts';

function treatmentFacts({ remedies, directions }: Treatment): Fact[] {
  const facts = remedies.flatMap(({ kind, vector, activity }, half): Fact[] => [
    {
      label: half === 0 ? 'Upper half' : 'Lower half',
      value: vector ? `copied from ${offset(vector.x, vector.y)} px` : REMEDIES[kind].name,
    },
    ...(activity
      ? [
          {
            label: half === 0 ? 'Above' : 'Below',
            value: `change ${whole(activity.change)}, detail ${whole(activity.detail)}`,
            help: "The nearest good macroblock's mean squared change from the anchor (VAR), and its variance (VAROR).",
          },
        ]
      : []),
  ]);
  const edges = directions?.map(({ x, y }) => offset(x, y)).join(' ');
  return edges === undefined
    ? facts
    : [...facts, { label: 'Edges', value: edges || 'none', help: 'A step along each, the strongest first.' }];
}

function recordWords(recorder: Recorder, { parcel, harm, sent, read }: Journey, index: number): void {
  const subject = parcel.layer ? `Code words of the ${parcel.layer}` : 'Code words';
  const [before, after] = [sent, read].map(({ words }) =>
    words.filter(({ macroblock }) => macroblock === index),
  );
  const words = before.map((word): CodeWord => {
    const marked = harm?.flipped
      .map((position) => position - word.position)
      .filter((at) => at >= 0 && at < word.bits.length);
    return {
      ...asShown(word),
      interval: undefined,
      marked,
      toggles: { setting: 'flips', first: word.position },
    };
  });
  if (words.length > 0)
    recorder.section({ kind: 'code-words', title: `${subject}, as sent`, stages: ['channel'], words });
  if (after.length > 0)
    recorder.section({
      kind: 'code-words',
      title: `${subject}, as read`,
      stages: ['losses'],
      words: after.map(asShown),
    });
}

/** Gives the slices that hold the macroblock in a cell. */
export function explainMacroblock(
  recorder: Recorder,
  { journeys, byHand, fates, treatments }: Account,
  cell: number,
): Span[] {
  const held = journeys.flatMap((journey) => {
    const index = journey.indices[cell];
    const slice = index === undefined ? undefined : sliceHolding(journey.parcel, journey.sent, index);
    return index !== undefined && slice ? [{ journey, index, slice }] : [];
  });
  const toggles = held.map(({ journey: { parcel }, slice }): TogglesSection['toggles'][number] => ({
    label: `Destroy its ${parcel.layer ? `${parcel.layer} ` : ''}slice`,
    setting: 'slices',
    item:
      byHand.cuts.find(({ start }) => start === slice.start)?.item ?? sliceItem(parcel, recorder.frame, cell),
  }));
  if (toggles.length > 0) recorder.section({ kind: 'toggles', title: 'By hand', toggles });
  for (const { journey, index } of held) recordWords(recorder, journey, index);
  const treatment = treatments[cell];
  const facts = [
    { label: 'Fate', value: FATES[fates[cell]].name },
    ...(treatment ? treatmentFacts(treatment) : []),
  ];
  recorder.section({ kind: 'facts', title: 'At the decoder', facts });
  return held.map(({ slice }) => slice);
}
