/** Several programmes in one channel (textbook, 16.6): with fixed shares, with a joint control of their rates, or with no control. */
import { concatenate } from '../../../entropy/bits.ts';
import { heap } from '../../../kernels/kernels.ts';
import { meanSquaredError } from '../../../metrics/distortion.ts';
import { framesPerSecond, type Clip } from '../../../picture/clip.ts';
import { clamp } from '../../../picture/geometry.ts';
import { encodeFrame, type Guide } from '../encode/encode-frame.ts';
import { firstState, openSession } from '../encode/encoder.ts';
import { pictureTypes, planFrames } from '../encode/plan.ts';
import type { MpegSettings } from '../params.ts';

export interface CodedProgramme {
  /** MPEG-2 video. */
  readonly stream: Uint8Array;
  /** In coding order. */
  readonly pictureBits: readonly number[];
  /** By group of pictures: the rate that it took, and its mean quantiser. */
  readonly kbps: readonly number[];
  readonly quantisers: readonly number[];
  /** X of Equation 16.31, by group: the sum of each picture's bits times its quantiser. */
  readonly complexities: readonly number[];
  /** The mean squared error of luma, in display order. */
  readonly errors: readonly number[];
}

export interface Multiplex {
  readonly programmes: readonly CodedProgramme[];
}

export interface Multiplexes {
  readonly fixed: Multiplex;
  readonly joint: Multiplex;
  readonly open: Multiplex;
  /** The group of each frame in display order, and the frames of each group. */
  readonly groupOf: readonly number[];
  readonly groupSizes: readonly number[];
}

/** Even a still programme needs its headers, and must be ready for a cut. In parts of an equal share. */
const SMALLEST_SHARE = 0.15;

/** The search for the quantiser that fills the channel starts here, and corrects it so many times. */
const FIRST_QUANTISER = 10;
const CORRECTIONS = 2;

/** Equation 16.29: the capacity in proportion to complexity, with the smallest shares raised to a floor. */
export function shareCapacity(capacity: number, complexities: readonly number[]): number[] {
  const total = complexities.reduce((sum, complexity) => sum + complexity);
  const claims = complexities.map((complexity) =>
    Math.max(complexity, (SMALLEST_SHARE * total) / complexities.length),
  );
  const claimed = claims.reduce((sum, claim) => sum + claim);
  return claims.map((claim) => (capacity * claim) / claimed);
}

/** The clips have the same length and frame rate. `settings.kbps` is the capacity of the channel. */
export function multiplex(
  clips: readonly Clip[],
  settings: Pick<MpegSettings, 'kbps' | 'intraPeriod' | 'bFrames'>,
): Multiplexes {
  const [{ frameCount, frameRate }] = clips;
  let group = -1;
  const plan = planFrames(pictureTypes(frameCount, { ...settings, closedGroups: false }));
  const groupAt = plan.map(({ opensPeriod }) => (opensPeriod ? ++group : group));
  const groups = Array.from({ length: group + 1 }, (_, index) => index);
  const groupSizes = groups.map((index) => groupAt.filter((other) => other === index).length);

  function code(clip: Clip, changes: Partial<MpegSettings>, guide?: Guide): CodedProgramme {
    // Masking would shift each programme's quantisers by its own detail, and blur what the shares do.
    const session = openSession(2, clip, { ...settings, masking: false, ...changes }, guide);
    const [kbps, quantisers, complexities] = [0, 1, 2].map(() => groups.map(() => 0));
    const errors = new Array<number>(frameCount);
    let state = firstState(session);
    const pieces = plan.map(({ index }, position) => {
      const { bytes, picture, reconstructed, after } = heap.scope(() =>
        encodeFrame(session, state, position),
      );
      const at = groupAt[position];
      kbps[at] += (8 * bytes.length * framesPerSecond(frameRate)) / groupSizes[at] / 1000;
      quantisers[at] += picture.meanQuantiser / groupSizes[at];
      complexities[at] += 8 * bytes.length * picture.meanQuantiser;
      errors[index] = meanSquaredError(clip.frame(index).y, reconstructed.picture.y);
      state = after;
      return bytes;
    });
    return {
      stream: concatenate(pieces),
      pictureBits: pieces.map(({ length }) => 8 * length),
      kbps,
      quantisers,
      complexities,
      errors,
    };
  }

  // Rate goes roughly as X/q (Equation 16.30).
  const channelBytes = (125 * settings.kbps * frameCount) / framesPerSecond(frameRate);
  const codeAll = (q: number): Multiplex => ({ programmes: clips.map((clip) => code(clip, { kbps: 0, q })) });
  let open = codeAll(FIRST_QUANTISER);
  for (let q = FIRST_QUANTISER, round = 0; round < CORRECTIONS; round++) {
    q = clamp(
      (q * open.programmes.reduce((sum, { stream }) => sum + stream.length, 0)) / channelBytes,
      1,
      31,
    );
    open = codeAll(q);
  }

  /** The open loop serves as the forward analysis. Both controls have it, so that only their shares differ. */
  function withShares(shares: readonly (readonly number[])[]): Multiplex {
    const programmes = clips.map((clip, at) => {
      const kbpsAt = (position: number): number => shares[at][groupAt[position]];
      return code(clip, { steering: 'search' }, { kbpsAt, foreseenBits: open.programmes[at].pictureBits });
    });
    return { programmes };
  }

  const fixed = withShares(clips.map(() => groups.map(() => settings.kbps / clips.length)));
  const byGroup = groups.map((at) =>
    shareCapacity(
      settings.kbps,
      open.programmes.map(({ complexities }) => complexities[at]),
    ),
  );
  const joint = withShares(clips.map((_, programme) => byGroup.map((shares) => shares[programme])));

  const groupOf = new Array<number>(frameCount);
  plan.forEach(({ index }, position) => (groupOf[index] = groupAt[position]));
  return { fixed, joint, open, groupOf, groupSizes };
}
