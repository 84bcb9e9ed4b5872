/** The clips that ship in `public/samples`. `docs/footage.md` gives the commands that cut them. */
export interface Sample {
  readonly id: string;
  readonly title: string;
  readonly summary: string;
  readonly credit: string;
}

export const SAMPLES: readonly Sample[] = [
  {
    id: 'hello',
    title: 'Hello',
    summary: 'A talking head before a still camera, QCIF.',
    credit:
      '© 2019–2020 Joao Eriberto Mota Filho, forensics-samples. CC BY-SA 4.0. Cropped, scaled, every third frame.',
  },
  {
    id: 'realshort',
    title: 'Hand-held pan',
    summary: 'The whole picture moves, QCIF.',
    credit: '© 2015 imageio contributors. BSD 2-Clause. Cropped and scaled.',
  },
  {
    id: 'cockatoo',
    title: 'Cockatoo',
    summary: 'A bird close to a moving camera, CIF.',
    credit: '© 2015 imageio contributors. BSD 2-Clause. Trimmed, cropped and scaled.',
  },
];

/** Relative to the site's root. */
export function samplePath(id: string): string {
  return `samples/${id}.y4m.gz`;
}
