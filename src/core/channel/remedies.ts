/** What each method of concealment decides for a lost macroblock (textbook, 17.5.2 and 17.5.3). */
import type { Point } from '../picture/geometry.ts';
import { areaOf, columnsOf, goodNeighbours, MACROBLOCK, type Casualty } from './casualty.ts';

/** Equation 17.31, of a good macroblock: VAR, its mean squared change from the anchor, and VAROR, its variance. */
export interface Activity {
  readonly change: number;
  readonly detail: number;
}

export interface Remedy {
  readonly kind: 'grey' | 'copy' | 'move' | 'base' | 'means' | 'smooth' | 'edges';
  /** For `move`. */
  readonly vector?: Point;
  /** What an adaptive decision went by. */
  readonly activity?: Activity;
}

/** For the upper and the lower half. */
export type Remedies = readonly [Remedy, Remedy];

type Rule = (casualty: Casualty, index: number) => Remedies;

/** The textbook's T. */
export const LEAST_CHANGE = 5;

function whole(remedy: Remedy): Remedies {
  return [remedy, remedy];
}

function moved(vector?: Point): Remedy {
  return vector && (vector.x !== 0 || vector.y !== 0) ? { kind: 'move', vector } : { kind: 'copy' };
}

function vectorsAround(casualty: Casualty, index: number): (Point | undefined)[] {
  return goodNeighbours(casualty, index).map((at) => (at === undefined ? undefined : casualty.vectors[at]));
}

function activityOf(casualty: Casualty, index: number): Activity | undefined {
  const { picture, reference } = casualty;
  if (!reference) return undefined;
  const { x, y } = areaOf(casualty, index);
  let [sum, squares, changes] = [0, 0, 0];
  for (let row = y; row < y + MACROBLOCK; row++) {
    for (let at = row * picture.width + x, end = at + MACROBLOCK; at < end; at++) {
      const sample = picture.y.data[at];
      const change = sample - reference.y.data[at];
      sum += sample;
      squares += sample * sample;
      changes += change * change;
    }
  }
  const count = MACROBLOCK * MACROBLOCK;
  return { change: changes / count, detail: (squares - (sum * sum) / count) / count };
}

/** Algorithm 1. */
const spatial: Rule = (casualty, index) => {
  if (casualty.isIntra) return whole({ kind: 'means' });
  const [above, below = above] = vectorsAround(casualty, index).filter((vector) => vector !== undefined) as (
    Point | undefined
  )[];
  return whole(moved(above && below && { x: (above.x + below.x) / 2, y: (above.y + below.y) / 2 }));
};

/** Algorithm 2. An I picture has no vectors, and so is copied. */
const temporal: Rule = (casualty, index) => whole(moved(vectorsAround(casualty, index)[0]));

/** Algorithm 3. A half that has no neighbour follows the other. */
const adaptive: Rule = (casualty, index) => {
  if (!casualty.reference) return whole({ kind: 'smooth' });
  if (!casualty.isIntra) {
    const [above, below] = vectorsAround(casualty, index);
    return [moved(above ?? below), moved(below ?? above)];
  }
  const [above, below] = goodNeighbours(casualty, index).map((at) =>
    at === undefined ? undefined : activityOf(casualty, at),
  );
  const decide = (activity?: Activity): Remedy => ({
    kind: activity && activity.change > Math.max(activity.detail, LEAST_CHANGE) ? 'smooth' : 'copy',
    activity,
  });
  return [decide(above ?? below), decide(below ?? above)];
};

const directional: Rule = (casualty, index) =>
  casualty.isIntra ? whole({ kind: 'edges' }) : adaptive(casualty, index);

/** The vector that was sent for a macroblock is lost with the one above it. Then that of the nearest row serves. */
const byIntraVectors: Rule = (casualty, index) => {
  const { intraVectors, lost } = casualty;
  const [above, below] = goodNeighbours(casualty, index);
  const carrier =
    above ?? (below !== undefined && below + columnsOf(casualty) < lost.length ? below : undefined);
  return intraVectors && carrier !== undefined
    ? whole(moved(intraVectors[carrier]))
    : adaptive(casualty, index);
};

/** Without a base layer, each of these is algorithm 3. */
function withBase(choose: (casualty: Casualty, vector?: Point) => Remedy): Rule {
  return (casualty, index) =>
    casualty.base ? whole(choose(casualty, casualty.base.vectors[index])) : adaptive(casualty, index);
}

export const RULES = {
  none: () => whole({ kind: 'grey' }),
  copy: () => whole({ kind: 'copy' }),
  spatial,
  temporal,
  adaptive,
  directional,
  'intra-vectors': byIntraVectors,
  base: withBase(() => ({ kind: 'base' })),
  'base-mixed': withBase((_, vector) => (vector ? moved(vector) : { kind: 'base' })),
  'base-vectors': withBase(({ reference }, vector) => (reference ? moved(vector) : { kind: 'base' })),
} satisfies Record<string, Rule>;

export type Concealment = keyof typeof RULES;
