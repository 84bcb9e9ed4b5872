/** Turns a scene into a clip with ground truth. */
import type { Clip } from '../../core/picture/clip.ts';
import { createFlow, type Flow } from '../../core/picture/flow.ts';
import { clamp, type Point } from '../../core/picture/geometry.ts';
import { createPicture, createPlane, type Picture, type Plane } from '../../core/picture/picture.ts';
import type { Scene, Sheet } from './scenes.ts';
import { hash } from './textures.ts';

const SIZE = { width: 176, height: 144 };
const FRAME_COUNT = 30;

/** Where a sheet is in one frame. */
interface Pose {
  toSheet(point: Point): Point;
  toPicture(point: Point): Point;
}

function poseOf({ centre, velocity = { x: 0, y: 0 }, spin = 0, growth = 0 }: Sheet, frame: number): Pose {
  const origin = { x: centre.x + frame * velocity.x, y: centre.y + frame * velocity.y };
  const scale = 1 + frame * growth;
  // Single precision hides the last bits, in which engines differ.
  const cos = Math.fround(Math.cos((frame * spin * Math.PI) / 180));
  const sin = Math.fround(Math.sin((frame * spin * Math.PI) / 180));
  return {
    toSheet: ({ x, y }) => ({
      x: (cos * (x - origin.x) + sin * (y - origin.y)) / scale,
      y: (cos * (y - origin.y) - sin * (x - origin.x)) / scale,
    }),
    toPicture: ({ x, y }) => ({
      x: origin.x + scale * (cos * x - sin * y),
      y: origin.y + scale * (sin * x + cos * y),
    }),
  };
}

/** Calls `visit` for each pixel, with the frontmost sheet at its centre and the position on that sheet. */
function scan(
  scene: Scene,
  frame: number,
  visit: (x: number, y: number, sheet: number, onSheet: Point) => void,
): void {
  const poses = scene.sheets.map((sheet) => poseOf(sheet, frame));
  for (let y = 0; y < SIZE.height; y++) {
    for (let x = 0; x < SIZE.width; x++) {
      for (let sheet = poses.length - 1; sheet >= 0; sheet--) {
        const onSheet = poses[sheet].toSheet({ x: x + 0.5, y: y + 0.5 });
        if (!scene.sheets[sheet].covers(onSheet.x, onSheet.y)) continue;
        visit(x, y, sheet, onSheet);
        break;
      }
    }
  }
}

/** Close to Gaussian with σ = 1: three uniform numbers added up. */
function cameraNoise(pixel: number, frame: number): number {
  return 2 * (hash(pixel, frame, 101) + hash(pixel, frame, 102) + hash(pixel, frame, 103) - 1.5);
}

/** `noise` is the standard deviation, in levels, of the noise added to luma. */
export function renderScene(scene: Scene, noise: number): Clip {
  function frame(index: number): Picture {
    const picture = createPicture(SIZE);
    scan(scene, index, (x, y, sheet, onSheet) => {
      const [luma, cb, cr] = scene.sheets[sheet].texture(onSheet.x, onSheet.y);
      const at = y * SIZE.width + x;
      picture.y.data[at] = clamp(luma + noise * cameraNoise(at, index) + 0.5, 0, 255);
      if ((x | y) & 1) return;
      picture.u.data[(y >> 1) * picture.u.width + (x >> 1)] = cb;
      picture.v.data[(y >> 1) * picture.v.width + (x >> 1)] = cr;
    });
    return picture;
  }

  function flow(from: number, to: number): Flow {
    const truth = createFlow(SIZE);
    const poses = scene.sheets.map((sheet) => poseOf(sheet, to));
    scan(scene, from, (x, y, sheet, onSheet) => {
      const there = poses[sheet].toPicture(onSheet);
      truth.dx[y * SIZE.width + x] = there.x - (x + 0.5);
      truth.dy[y * SIZE.width + x] = there.y - (y + 0.5);
    });
    return truth;
  }

  function labels(index: number): Plane {
    const plane = createPlane(SIZE);
    scan(scene, index, (x, y, sheet) => (plane.data[y * SIZE.width + x] = sheet));
    return plane;
  }

  return {
    ...SIZE,
    frameRate: { numerator: 10, denominator: 1 },
    frameCount: FRAME_COUNT,
    frame,
    truth: { flow, labels },
  };
}
