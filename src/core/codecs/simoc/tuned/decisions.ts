/**
 * The yes-or-no decisions that the tuned tools send. Each lists its clues, which both sides know beforehand, with
 * the number of values that each can take. They are in the order in which `Channel.bit` is given them.
 */
export const CLUES = {
  // vector-coding.ts
  hasVector: { neighbours: 8, lastFrame: 2 },
  vectorDiffers: { disagreement: 12, detail: 8, lastFrame: 6, fineness: 8, length: 5 },
  vectorIsZero: { zeroNeighbours: 4, length: 5, detail: 8 },
  componentDiffers: { component: 3, disagreement: 6, detailAlong: 8, detailAcross: 8 },
  componentFalls: { neighbours: 5, lastFrame: 3, prediction: 5 },
  componentExceeds: { size: 8, disagreement: 6, detailAlong: 8, otherComponent: 5, fineness: 8 },
  // cells.ts
  planeFails: { lastFrame: 6 },
  blockFails: { neighbours: 10, lastFrame: 6, stir: 20, detail: 18, earlierPlanes: 11 },
  cellFails: { earlierCells: 30, neighbours: 9, stir: 7, detail: 7, lastFrame: 2 },
  // level-walk.ts
  hasLevels: { kind: 9, promise: 5 },
  isLevel: { frequency: 81, neighbours: 20, lines: 36, history: 25, grain: 25 },
  levelExceeds: { frequency: 81, neighbours: 20, size: 12, count: 6, fineness: 8 },
  isLastLevel: { frequency: 81, neighbours: 20, history: 18, run: 5, fineness: 8 },
  // first-frame/tree.ts
  splits: { side: 6, smallerNeighbours: 3, fineness: 8 },
  isSmooth: { side: 8, smoothNeighbours: 3 },
  followsNeighbour: { candidate: 4, side: 8 },
  directionBit: { node: 64 },
  // loop-filter.ts
  filterExceeds: { strength: 16 },
} as const;

export type DecisionName = keyof typeof CLUES;
