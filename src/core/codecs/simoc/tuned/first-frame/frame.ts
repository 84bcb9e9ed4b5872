/** A better first frame: blocks of 4×4 to 32×32, each predicted from its decoded border and then corrected. */
import { cellRect, gridOver, type Size } from '../../../../picture/geometry.ts';
import { chromaSize, cropPlane, pictureOf, PLANE_NAMES, type Picture } from '../../../../picture/picture.ts';
import type { Wants } from '../levels.ts';
import type { Channel, Odds } from '../odds.ts';
import { planeQuantiser, type Quantiser } from '../quantiser.ts';
import { planTree } from './plan.ts';
import { LARGEST_SIDE } from './transform.ts';
import { TreePlane, type SentLeaf } from './tree.ts';

export interface TreeFrame {
  /** Of the luma. */
  readonly leaves: readonly SentLeaf[];
  readonly prediction: Picture;
  readonly decoded: Picture;
}

export function codeTreeFrame(
  channel: Channel,
  odds: Odds,
  size: Size,
  quantiser: Quantiser,
  wants?: Wants,
): TreeFrame {
  const sizes = [size, chromaSize(size), chromaSize(size)];
  const planes = PLANE_NAMES.map((name, index) => {
    const plane = new TreePlane(sizes[index], odds, planeQuantiser(quantiser, index), index > 0);
    const trees = gridOver(sizes[index], LARGEST_SIDE);
    for (let tree = 0; tree < trees.columns * trees.rows; tree++) {
      const { x, y } = cellRect(trees, tree);
      const square = { x, y, side: LARGEST_SIDE };
      plane.codeTree(
        channel,
        square,
        wants ? planTree(plane, wants.source[name], square, wants.levelsByCost).leaves : [],
      );
    }
    return plane;
  });
  const [prediction, decoded] = (['prediction', 'decoded'] as const).map((part) => {
    const [y, u, v] = sizes.map(({ width, height }, index) =>
      cropPlane(planes[index][part], { x: 0, y: 0, width, height }),
    );
    return pictureOf(y, u, v);
  });
  return { leaves: planes[0].leaves, prediction, decoded };
}
