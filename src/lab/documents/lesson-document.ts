/** The lesson as a document; `docs/experiments.md` describes it. */
import * as z from 'zod/mini';
import { withContext } from '../../core/input-error.ts';
import type { Lesson } from '../lessons/lesson.ts';
import { check, type DocumentKind } from './envelope.ts';
import { readExperiment, type ExperimentInput } from './experiment-document.ts';

export const MAX_STEPS = 200;
export const MAX_TITLE = 200;
export const MAX_TEXT = 5000;

const title = z.string().check(z.minLength(1), z.maxLength(MAX_TITLE));
const text = z.string().check(z.maxLength(MAX_TEXT));
const measure = z.strictObject({
  of: z.enum(['frame', 'clip', 'layer', 'fact']),
  key: z.string(),
  run: z.optional(z.int().check(z.minimum(0))),
});
const asked = { text, explanation: z.optional(text) };
const some = <Item extends z.ZodMiniType>(item: Item): z.ZodMiniArray<Item> =>
  z.array(item).check(z.minLength(1), z.maxLength(12));

const question = z.discriminatedUnion(
  'kind',
  [
    z.strictObject({ kind: z.literal('number'), ...asked, measure, within: z.number().check(z.minimum(0)) }),
    z.strictObject({ kind: z.literal('word'), ...asked, measure, options: some(title) }),
    z.strictObject({
      kind: z.literal('pick'),
      ...asked,
      best: z.enum(['highest', 'lowest']),
      options: some(z.strictObject({ label: title, measure })),
    }),
    z.strictObject({
      kind: z.literal('goal'),
      ...asked,
      conditions: some(
        z.strictObject({
          label: title,
          measure,
          atLeast: z.optional(z.number()),
          atMost: z.optional(z.number()),
        }),
      ),
    }),
  ],
  'expected "number", "word", "pick" or "goal"',
);

const step = z.strictObject({
  title,
  text,
  experiment: z.unknown(),
  keepsClip: z.optional(z.boolean()),
  controls: z._default(z.array(z.string()), []),
  question: z.optional(question),
});

const body = z.strictObject({
  id: title,
  title,
  summary: z._default(text, ''),
  steps: z.array(step).check(z.minLength(1), z.maxLength(MAX_STEPS)),
});

/** A lesson as it may be written, with defaults left out. */
export type LessonInput = Omit<z.input<typeof body>, 'steps'> & {
  readonly steps: readonly (Omit<z.input<typeof step>, 'experiment'> & {
    readonly experiment: ExperimentInput;
  })[];
};

export function readLesson(json: unknown): Lesson {
  const lesson = check(body, json);
  const steps = lesson.steps.map((each, index) => ({
    ...each,
    experiment: withContext(`steps[${index}].experiment`, () => readExperiment(each.experiment)),
  }));
  return { ...lesson, steps };
}

export const LESSON: DocumentKind<Lesson> = {
  format: 'codeclab-lesson',
  version: 1,
  noun: 'a lesson',
  read: readLesson,
};
