/** A 2×2 confidence, as a layer and in words. */
import type { Grid } from '../../picture/geometry.ts';
import type { EllipseLayer } from '../../trace/layers.ts';
import type { Fact } from '../../trace/sections.ts';
import { doubtOf, wordDoubt } from '../../trace/doubt.ts';
import type { Symmetric, SymmetricField } from '../symmetric.ts';

export function ellipseLayer(title: string, grid: Grid, { xx, xy, yy }: SymmetricField): EllipseLayer {
  return { kind: 'ellipses', title, grid, xx, xy, yy, tone: 'yellow' };
}

export function describeDoubt({ xx, xy, yy }: Symmetric): Fact {
  return {
    label: 'Doubt',
    value: wordDoubt(doubtOf(xx, xy, yy)),
    help: 'The half-axes of the ellipse within which the vector could as well lie, and the direction of the longer one.',
  };
}
