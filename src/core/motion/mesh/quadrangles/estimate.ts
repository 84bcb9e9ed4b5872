/** Motion estimation for the quadrangle mesh, from coarse to fine, under a price for bits (Hu, section 7.2.2.2). */
import { heap } from '../../../kernels/kernels.ts';
import { matchNode, type Bargain } from '../hexagonal.ts';
import { MeshMatcher } from '../matcher.ts';
import { findSeeds, leapFor, type Seed } from '../seeds.ts';
import { loneWinner, referencesOf, targetFor, type MotionFrames, type SearchSettings } from '../sides.ts';
import { AT_REST, expectedBits, inSteps } from '../vector-coding.ts';
import { opposite } from './coding.ts';
import { LevelSearch } from './level-search.ts';
import { stillMotion, type QuadField, type QuadLayout, type QuadMotion } from './mesh.ts';
import { chooseOverlaps } from './overlap.ts';

export interface QuadSettings extends SearchSettings {
  readonly overlap: boolean;
}

/** A node is quick to move and slow to return, so its first move must be worth this many times its bits. */
const CAUTION = 2.5;

function matchGlobally(
  { fields }: QuadMotion,
  side: number,
  matcher: MeshMatcher,
  seeds: readonly Seed[],
  bargain: Bargain,
): void {
  const cheapest = side === 0 ? AT_REST : opposite(fields[0].global);
  const leap = leapFor(seeds, matcher, AT_REST, 0) ?? AT_REST;
  const bits = (x: number, y: number): number => expectedBits(x - cheapest.x, y - cheapest.y);

  fields[side].global = matchNode(
    matcher,
    { window: matcher.everywhere, vector: AT_REST, cheapest, bits },
    bargain,
    [inSteps(leap, bargain.precision)],
  );
}

function expectedFieldBits({ offsets }: QuadField): number {
  return offsets.flat().reduce((sum, { x, y }) => sum + expectedBits(x, y), 0);
}

export function estimateQuadMotion(
  layout: QuadLayout,
  frames: MotionFrames,
  settings: QuadSettings,
): QuadMotion {
  return heap.scope(() => {
    const target = targetFor(frames, settings);
    const references = referencesOf(frames);
    const isTwoSided = references.length > 1;
    const motion = stillMotion(layout, isTwoSided ? ['left', 'right'] : ['left']);
    const matchers = references.map((reference) => new MeshMatcher(target, reference));
    const seeds = references.map((reference) =>
      findSeeds(frames.current, reference, frames.mask, settings.range),
    );
    const levels = layout.levels.map((_, level) => new LevelSearch(layout, motion, matchers, level));

    // Each side first looks for the true motion alone.
    const alone = { ...settings, lambda: settings.lambda * CAUTION };
    const sweepTogether = (level: LevelSearch): void => {
      if (isTwoSided) level.chooseMirroring();
      matchers.forEach((matcher, side) => {
        matcher.aim(matchers.at(1 - side));
        level.sweep(side, settings);
      });
    };
    matchers.forEach((matcher, side) => matchGlobally(motion, side, matcher, seeds[side], alone));
    for (const level of levels) {
      matchers.forEach((matcher, side) => {
        matcher.aim();
        level.leap(side, seeds[side], alone);
        level.sweep(side, alone);
      });
      sweepTogether(level);
    }
    // Coarse nodes now adapt to the finer ones.
    levels.forEach(sweepTogether);

    const winner = loneWinner(
      matchers,
      motion.fields.map((field) => settings.lambda * expectedFieldBits(field)),
    );
    if (winner !== undefined) {
      const lone = estimateQuadMotion(
        layout,
        { ...frames, left: references[winner], right: undefined },
        settings,
      );
      return { ...lone, sides: [motion.sides[winner]] };
    }
    for (const counts of motion.splits) counts.set(counts.map(Math.sign));
    if (settings.overlap) chooseOverlaps(layout, motion, target, references, settings.lambda);
    return motion;
  });
}
