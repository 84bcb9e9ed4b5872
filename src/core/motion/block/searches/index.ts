import type { SearchId } from '../params.ts';
import type { SearchAlgorithm } from '../search.ts';
import { bierlingSearch } from './bierling.ts';
import { conjugateSearch } from './conjugate.ts';
import { fullSearch } from './full-search.ts';
import { hierarchicalSearch } from './hierarchical.ts';
import { logarithmicSearch } from './logarithmic.ts';
import { overlappedSearch } from './overlapped.ts';
import { diamondSearch, hexagonSearch } from './patterns.ts';
import { pyramidSearch, thresholdedPyramidSearch } from './pyramid.ts';
import { subsampledSearch } from './subsampled.ts';
import { threeStepSearch } from './three-step.ts';
import { zonalSearch } from './zonal.ts';

export const SEARCHES: Readonly<Record<SearchId, SearchAlgorithm>> = {
  'full-search': fullSearch,
  hierarchical: hierarchicalSearch,
  logarithmic: logarithmicSearch,
  'three-step': threeStepSearch,
  conjugate: conjugateSearch,
  diamond: diamondSearch,
  hexagon: hexagonSearch,
  zonal: zonalSearch,
  subsampled: subsampledSearch,
  pyramid: pyramidSearch,
  'thresholded-pyramid': thresholdedPyramidSearch,
  bierling: bierlingSearch,
  overlapped: overlappedSearch,
};
