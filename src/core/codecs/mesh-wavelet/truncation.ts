/** Rate-distortion truncation (Hu, section 7.2.4): all objects and frames keep the pieces above one common slope. */
import { lengthAt, mapBands, TOP_GRADE, type CodedGroup, type FrameMotion, type Texture } from './group.ts';
import type { StreamSettings } from './header.ts';
import { groupBytes } from './stream.ts';

/** Above every grade: a cut here keeps only headers, shapes and meshes. */
export const ABOVE_ALL = TOP_GRADE + 1;

/** Within a grade, layers of motion come in one frame after another, so that the rate has no large steps. */
function turnOf(frame: number, band: number): number {
  return (((5 * frame + 3 * band + 7) % 16) + 0.5) / 16;
}

/** Keeps what has at least the grade `threshold`. Its fraction takes as much off every texture's share of that grade. */
export function truncateGroup(group: CodedGroup, threshold: number, motionThreshold = threshold): CodedGroup {
  const lowestGrade = Math.max(group.lowestGrade, Math.min(TOP_GRADE, Math.floor(threshold)));
  const dropped = Math.max(0, threshold - lowestGrade);
  const cutTexture = (texture: Texture): Texture => {
    const most = lengthAt(texture, group.lowestGrade, lowestGrade);
    const least = lengthAt(texture, group.lowestGrade, lowestGrade + 1);
    const length = Math.round(most - dropped * (most - least));
    return { bytes: texture.bytes, length, rungs: texture.rungs.slice(lowestGrade - group.lowestGrade) };
  };
  const cutMotion = ({ isPredicted, layers }: FrameMotion, turn: number): FrameMotion => {
    const last = layers.findLastIndex(({ grade, length }) => length > 0 && grade + turn >= motionThreshold);
    return { isPredicted, layers: layers.slice(0, last + 1) };
  };
  const cut = mapBands(group, ({ shapes, motion, textures }, _, band) => ({
    shapes,
    motion: motion.map((frame, i) => cutMotion(frame, turnOf(i, band))),
    textures: textures.map(cutTexture),
  }));
  return { ...cut, lowestGrade };
}

export function bytesOfGroups(groups: readonly CodedGroup[], settings: StreamSettings): number {
  return groups.reduce((sum, group) => sum + groupBytes(group, settings), 0);
}

/** A search stops once it is this near the budget, or its thresholds are this near each other. */
const NEAR_ENOUGH = 0.998;
const FINEST_THRESHOLD = 1 / 1024;
/** A cut that a layer of motion leaves further below the budget than this is filled up with texture. */
const FULL_ENOUGH = 0.98;

/** The best cut within `budget` bytes, which must allow for a cut above all grades. */
export function truncateToFit(
  groups: readonly CodedGroup[],
  settings: StreamSettings,
  budget: number,
): readonly CodedGroup[] {
  if (bytesOfGroups(groups, settings) <= budget) return groups;
  const cutAt = (threshold: number, motion = threshold): CodedGroup[] =>
    groups.map((group) => truncateGroup(group, threshold, motion));

  /** Bisects always at the same points, so a larger budget never ends at a higher threshold. */
  function search(
    room: number,
    highest: number,
    cut: (threshold: number) => CodedGroup[],
  ): { threshold: number; bytes: number } {
    let best = { threshold: highest, bytes: 0 };
    for (let low = 0; best.threshold - low > FINEST_THRESHOLD && best.bytes < NEAR_ENOUGH * room;) {
      const threshold = (low + best.threshold) / 2;
      const bytes = bytesOfGroups(cut(threshold), settings);
      if (bytes <= room) best = { threshold, bytes };
      else low = threshold;
    }
    return best;
  }

  const { threshold, bytes } = search(budget, ABOVE_ALL, cutAt);
  if (bytes >= FULL_ENOUGH * budget) return cutAt(threshold);
  const moreTexture = (lower: number): CodedGroup[] => cutAt(lower, threshold);
  return moreTexture(
    search(Math.min(budget, Math.ceil(FULL_ENOUGH * budget) + 2), threshold, moreTexture).threshold,
  );
}
