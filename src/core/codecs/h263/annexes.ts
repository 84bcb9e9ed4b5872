/** The optional modes of H.263 that this codec has. */
export interface Annexes {
  readonly unrestrictedVectors: boolean;
  readonly arithmeticCoding: boolean;
  readonly advancedPrediction: boolean;
  readonly pbFrames: boolean;
  readonly advancedIntra: boolean;
  readonly deblocking: boolean;
  readonly slices: boolean;
  readonly alternativeInterCode: boolean;
  readonly modifiedQuantisation: boolean;
}

export function annexesOf(letters: string): Annexes {
  return {
    unrestrictedVectors: letters.includes('D'),
    arithmeticCoding: letters.includes('E'),
    advancedPrediction: letters.includes('F'),
    pbFrames: letters.includes('G'),
    advancedIntra: letters.includes('I'),
    deblocking: letters.includes('J'),
    slices: letters.includes('K'),
    alternativeInterCode: letters.includes('S'),
    modifiedQuantisation: letters.includes('T'),
  };
}

/** The annexes of 1998, which only the extended picture header can announce. */
export const EXTENDED_ANNEXES = /[IJKST]/;

/** Either annex brings four vectors, and lets vectors point out of the picture (Table J.1). */
export function hasFourVectors({ advancedPrediction, deblocking }: Annexes): boolean {
  return advancedPrediction || deblocking;
}
