import type { LessonInput } from '../../documents/lesson-document.ts';
import { comparing, ofClip, ofFrame, sample, showing } from './setups.ts';

const clip = sample('hello', 40);
const simoc = { method: 'simoc', params: { failure: 'area', grid: 16, q: 8 } };

export const objectsAgainstBlocks: LessonInput = {
  id: 'objects-against-blocks',
  title: 'Objects against blocks',
  summary: 'SIMOC and H.263 at one bit rate.',
  steps: [
    {
      title: 'A third kind of bits',
      text: 'A block coder sends motion and colour. An object coder sends shape as well: the outline of what moves, and of what has to be repainted. It wins only if the outlines save more than they cost.',
      experiment: showing(clip, simoc.method, simoc.params, 'shape'),
      controls: ['area'],
      question: {
        kind: 'pick',
        text: 'What takes fewest bits in this frame?',
        best: 'lowest',
        options: ['motion', 'shape', 'colour'].map((kind) => ({ label: kind, measure: ofFrame(kind) })),
      },
    },
    {
      title: 'Make it a fair race',
      text: 'Pictures can only be compared at equal cost. SIMOC, on the left, spends what its settings make it spend. Move the quantiser of H.263, on the right, until the table shows about the same rate for both.',
      experiment: comparing(clip, [simoc, { method: 'h263', params: { q: 3 } }], {
        frame: 28,
        compare: { selected: 1 },
      }),
      controls: ['q'],
      question: {
        kind: 'goal',
        text: 'Bring H.263 to between 30 and 40 kbit/s.',
        conditions: [{ label: 'its rate', measure: ofClip('kbps', 1), atLeast: 30, atMost: 40 }],
        explanation: 'On the Compare bench, "Match the bit rate" does this for you.',
      },
    },
    {
      title: 'Two ways to be wrong',
      text: 'The rates are now close. Play the clip, and wipe. H.263 is blocky and noisy, but everything is in its place. SIMOC has no blocks in the face, but it stretches and blurs it like rubber, and patches it where that fails. The thesis that describes it concedes that it never beat H.263.',
      experiment: comparing(clip, [simoc, { method: 'h263', params: { q: 8 } }], {
        frame: 28,
        compare: { mode: 'wipe', selected: 0 },
      }),
      question: {
        kind: 'pick',
        text: 'Which has the higher PSNR over the clip?',
        best: 'highest',
        options: [
          { label: 'SIMOC', measure: ofClip('psnrY', 0) },
          { label: 'H.263', measure: ofClip('psnrY', 1) },
        ],
        explanation: 'What objects offer instead is meaning: a decoder that knows where the person is.',
      },
    },
  ],
};
