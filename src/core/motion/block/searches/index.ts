import type { SearchId } from '../params.ts';
import type { SearchAlgorithm } from '../search.ts';
import { fullSearch } from './full-search.ts';
import { hierarchicalSearch } from './hierarchical.ts';

export const SEARCHES: Readonly<Record<SearchId, SearchAlgorithm>> = {
  'full-search': fullSearch,
  hierarchical: hierarchicalSearch,
};
