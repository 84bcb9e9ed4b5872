import { useMemo } from 'react';
import type { Layer } from '../../core/trace/layers.ts';
import { reachOf } from '../layers/arrows.ts';
import type { Style } from '../layers/renderer.ts';
import { useView } from '../store/experiment.ts';
import { usePresenting } from '../store/presenting.ts';

const PRESENTING_WEIGHT = 1.5;

/** The style for panes that are seen together, so that their vectors share one scale. */
export function useStyle(layers: readonly Layer[]): Style {
  const vectorStyle = useView((view) => view.vectorStyle);
  const equalise = useView((view) => view.equalise);
  const weight = usePresenting(({ isPresenting }) => (isPresenting ? PRESENTING_WEIGHT : 1));
  const reach = reachOf(layers.filter((layer) => layer.kind === 'vectors'));
  return useMemo(() => ({ vectorStyle, equalise, weight, reach }), [vectorStyle, equalise, weight, reach]);
}
