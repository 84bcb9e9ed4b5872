/** The inspector's tables of what a choice by cost has tried. Costs are in bits: error / λ + bits. */
import { describeVector } from '../../../motion/block/explain/block.ts';
import type { TableSection } from '../../../trace/sections.ts';
import type { RegionChoice } from '../tuned/choose-regions.ts';
import type { Refinement, VectorTrial } from '../tuned/refine-vectors.ts';

export function vectorTrialsSection({ trials, lambda }: Refinement): TableSection {
  const cost = ({ error, bits }: VectorTrial): number =>
    Number.isNaN(error) ? Number.MAX_VALUE : error / lambda + bits;
  return {
    kind: 'table',
    title: 'Why this vector',
    stages: ['refine', 'vector-bits', 'synthesis'],
    columns: ['Vector', 'Error / λ', 'Bits', 'Cost'],
    rows: trials
      .toSorted((a, b) => cost(a) - cost(b))
      .map((trial) => {
        const [error, total] = Number.isNaN(trial.error)
          ? ['given up', '–']
          : [trial.error / lambda, cost(trial)].map((value) => value.toFixed(1));
        return [describeVector(trial), error, trial.bits.toFixed(1), total];
      }),
    chosen: 0,
  };
}

const CELL_ARROWS = ['↖', '↗', '↙', '↘'];

function describePattern(pattern: number): string {
  const cells = CELL_ARROWS.filter((_, cell) => (pattern >> cell) & 1);
  return cells.length === 0 ? 'none' : cells.length === CELL_ARROWS.length ? 'all' : cells.join(' ');
}

export function regionTrialsSection({ trials, lambda }: RegionChoice): TableSection {
  const costs = trials.map((trial) => trial.cost);
  return {
    kind: 'table',
    title: 'Why these cells, in the 8×8',
    stages: ['failure', 'shape', 'colour'],
    columns: ['Cells', 'Shape bits', 'Cost in bits'],
    rows: trials.map(({ pattern, shapeBits, cost }) => [
      describePattern(pattern),
      shapeBits.toFixed(1),
      Number.isFinite(cost) ? (cost / lambda).toFixed(1) : 'no level left',
    ]),
    chosen: costs.indexOf(Math.min(...costs)),
  };
}
