/** The headings under which the Motion bench lists its methods. */
export const FAMILY = {
  searches: 'Block searches',
  beyondBlocks: 'Beyond fixed blocks',
  meshes: 'Meshes',
  pelRecursion: 'Pel recursion',
  opticalFlow: 'Optical flow',
  frequency: 'Frequency domain',
  regions: 'Region motion',
  global: 'Global motion',
} as const;
