import { useMemo } from 'react';
import type { Layer } from '../../core/trace/layers.ts';
import { reachOf } from '../layers/arrows.ts';
import type { Style } from '../layers/renderer.ts';
import { useView } from '../store/experiment.ts';
import { usePresenting } from '../store/presenting.ts';

/** The root font size in theme.css, and how much Present mode enlarges it. Asking the page would force a layout. */
export const REM = 13;
const PRESENTING_WEIGHT = 1.4;

/** The style for panes that are seen together, so that their vectors share one scale. */
export function useStyle(layers: readonly Layer[]): Style {
  const vectorStyle = useView((view) => view.vectorStyle);
  const equalise = useView((view) => view.equalise);
  const weight = usePresenting(({ isPresenting }) => (isPresenting ? PRESENTING_WEIGHT : 1));
  const reach = reachOf(layers.filter((layer) => layer.kind === 'vectors'));
  return useMemo(() => ({ vectorStyle, equalise, weight, reach }), [vectorStyle, equalise, weight, reach]);
}
