/** A course folder that the site offers: `codeclab serve FOLDER` makes one, and a static host can hold one. */

/** Where the clips are, relative to the site's root. */
export const FOLDER_PATH = 'clips/';

/** A JSON array of the clips' names. */
export const FOLDER_INDEX = `${FOLDER_PATH}index.json`;

export function isClipName(name: string): boolean {
  return /^[^.].*\.(y4m|yuv|qcif|cif|clab)(\.gz)?$/i.test(name);
}
