/** The targets, and the input of each numbered case. */
import { InputError, messageOf } from '../../src/core/input-error.ts';
import { CODEC_TARGETS } from './codec-targets.ts';
import { DOCUMENT_TARGETS } from './document-targets.ts';
import { FILE_TARGETS } from './file-targets.ts';
import { choose, mutate, seeded } from './mutate.ts';
import type { Target } from './target.ts';

export const TARGETS: Readonly<Record<string, Target>> = {
  ...FILE_TARGETS,
  ...DOCUMENT_TARGETS,
  ...CODEC_TARGETS,
};

export async function inputsOf(target: Target, seed: number): Promise<(index: number) => Uint8Array> {
  const examples = await target.examples();
  return (index) => {
    const random = seeded(seed, index);
    return ((index % 2 === 1 && target.mutateInside) || mutate)(choose(random, examples), random);
  };
}

/** Throws unless the target reads the input or refuses it clearly. */
export async function outcomeOf(target: Target, input: Uint8Array): Promise<'read' | 'refused'> {
  try {
    await target.read(input);
    return 'read';
  } catch (error) {
    if (error instanceof InputError && !/^$|undefined|NaN|\[object/.test(messageOf(error))) return 'refused';
    throw error;
  }
}
