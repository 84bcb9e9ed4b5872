/** Chooses the two eyes and the mouth among the peaks, by their geometry (Hu, section 4.3.1.3). */
import type { Point } from '../../picture/geometry.ts';
import { sampleBilinear, type Raster } from '../../picture/raster.ts';
import { likenessOf, type EyesAndMouth } from './likeness.ts';
import type { FaceMaps, Peak } from './maps.ts';

export interface Triple extends EyesAndMouth {
  readonly score: number;
}

/** A place on the face, in eye distances to the right of and below the point between the eyes. */
export function placeOn(
  { leftEye, rightEye }: Pick<Triple, 'leftEye' | 'rightEye'>,
  right: number,
  down: number,
): Point {
  const [dx, dy] = [rightEye.x - leftEye.x, rightEye.y - leftEye.y];
  return { x: leftEye.x + (right + 0.5) * dx - down * dy, y: leftEye.y + (right + 0.5) * dy + down * dx };
}

/** The inverse of `placeOn`. */
export function offsetOn(
  { leftEye, rightEye }: Pick<Triple, 'leftEye' | 'rightEye'>,
  { x, y }: Point,
): { right: number; down: number } {
  const [dx, dy] = [rightEye.x - leftEye.x, rightEye.y - leftEye.y];
  const squared = dx * dx + dy * dy;
  return {
    right: ((x - leftEye.x) * dx + (y - leftEye.y) * dy) / squared - 0.5,
    down: ((y - leftEye.y) * dx - (x - leftEye.x) * dy) / squared,
  };
}

/** The usual proportions of a face, in eye distances, each with its spread. */
const MOUTH_BELOW = { usual: 1.2, spread: 0.16 };
const MOUTH_ASIDE = 0.13;
const TILT = 0.2;
/** In radii of the maps. */
const EYE_DISTANCE = { least: 7, most: 20 };
/** Places that are plain skin: the cheeks under the eyes, and the bridge of the nose. A pair of brows fails on the first. */
const PLAIN = [
  [-0.5, 0.3],
  [0.5, 0.3],
  [-0.5, 0.55],
  [0.5, 0.55],
  [0, 0],
  [0, 0.2],
] as const;
/** A face ends before this many eye distances to each side. Skin out there costs so many points, which stops a nose from passing as one. */
const BEYOND = { right: 1.6, price: 3 };
/** No single feature counts for more than this, so that one bright speck cannot make a face. */
const HIGHEST_PEAK = 3;

/** What speaks for a pair of eyes at these places, apart from the eyes themselves. */
function scoreOfSurroundings(leftEye: Point, rightEye: Point, maps: FaceMaps, skin: Raster): number {
  const [dx, dy] = [rightEye.x - leftEye.x, rightEye.y - leftEye.y];
  const plainness = PLAIN.reduce((sum, [right, down]) => {
    const { x, y } = placeOn({ leftEye, rightEye }, right, down);
    return sum - Math.max(0, sampleBilinear(maps.eyes, x, y)) - (1 - sampleBilinear(skin, x, y));
  }, 0);
  const beyond = [-1, 1]
    .map((side) => placeOn({ leftEye, rightEye }, side * BEYOND.right, 0.8))
    .reduce((sum, { x, y }) => sum + sampleBilinear(skin, x, y), 0);
  return plainness - BEYOND.price * beyond - (dy / dx / TILT) ** 2 / 2;
}

function scoreOfEyes(leftEye: Peak, rightEye: Peak, maps: FaceMaps, skin: Raster): number {
  const dx = rightEye.x - leftEye.x;
  if (dx < EYE_DISTANCE.least * maps.radius || dx > EYE_DISTANCE.most * maps.radius) return -Infinity;
  return (
    2 * Math.min(leftEye.height, rightEye.height, HIGHEST_PEAK) +
    scoreOfSurroundings(leftEye, rightEye, maps, skin)
  );
}

function misfitOf({ mouth, ...eyes }: EyesAndMouth): number {
  const { right, down } = offsetOn(eyes, mouth);
  return (((down - MOUTH_BELOW.usual) / MOUTH_BELOW.spread) ** 2 + (right / MOUTH_ASIDE) ** 2) / 2;
}

/** The score of any three places, which need not be peaks. */
export function scoreOf(face: EyesAndMouth, maps: FaceMaps, skin: Raster, luma: Raster): number {
  const peakAt = (map: Raster, { x, y }: Point): Peak => ({ x, y, height: sampleBilinear(map, x, y) });
  return (
    scoreOfEyes(peakAt(maps.eyes, face.leftEye), peakAt(maps.eyes, face.rightEye), maps, skin) +
    Math.min(peakAt(maps.lips, face.mouth).height, HIGHEST_PEAK) -
    misfitOf(face) +
    LIKENESS_WEIGHT * likenessOf(luma, face)
  );
}

/** Only this many of the triples with the best geometry are held against the sketch of a face. */
const SHORTLIST = 40;
/** A perfect likeness is worth this many points of geometry. */
const LIKENESS_WEIGHT = 25;

export function bestTriple(
  eyes: readonly Peak[],
  mouths: readonly Peak[],
  maps: FaceMaps,
  skin: Raster,
  luma: Raster,
): Triple | undefined {
  const triples = eyes.flatMap((leftEye) =>
    eyes.flatMap((rightEye) => {
      const pairScore = scoreOfEyes(leftEye, rightEye, maps, skin);
      return (pairScore === -Infinity ? [] : mouths).map((mouth) => {
        return {
          leftEye,
          rightEye,
          mouth,
          score: pairScore + Math.min(mouth.height, HIGHEST_PEAK) - misfitOf({ leftEye, rightEye, mouth }),
        };
      });
    }),
  );
  const byScore = (a: Triple, b: Triple): number => b.score - a.score;
  const withLikeness = (triple: Triple): Triple => ({
    ...triple,
    score: triple.score + LIKENESS_WEIGHT * likenessOf(luma, triple),
  });
  return triples.sort(byScore).slice(0, SHORTLIST).map(withLikeness).sort(byScore).at(0);
}
