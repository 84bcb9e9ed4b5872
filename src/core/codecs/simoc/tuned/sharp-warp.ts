/** A warp that keeps detail. Bilinear interpolation blurs a little, and a face is warped again in every frame. */
import { heap, kernels } from '../../../kernels/kernels.ts';
import type { Flow } from '../../../picture/flow.ts';
import type { Mask } from '../../../picture/mask.ts';
import { mapPlanes, padPlane, type Picture, type Plane } from '../../../picture/picture.ts';

/** 128·sinc(x)·sinc(x/3.5), for positions from 0 to 8 sixteenths. The others are their mirror images. */
// prettier-ignore
const WINDOWED_SINC = [
  [0,   0, 128,  0,   0, 0],
  [2,  -6, 126,  7,  -2, 1],
  [3, -11, 124, 16,  -5, 1],
  [5, -16, 119, 25,  -7, 2],
  [5, -18, 113, 35, -10, 3],
  [6, -20, 106, 45, -13, 4],
  [6, -21,  97, 57, -15, 4],
  [6, -21,  88, 68, -18, 5],
  [6, -20,  78, 78, -20, 6],
];
const MARGIN = 3;

function tapTable(tapsAt: (sixteenths: number) => number[]): Int16Array {
  return Int16Array.from(Array.from({ length: 16 }, (_, at) => [...tapsAt(at), 0, 0]).flat());
}

export const SHARP_TAPS: Int16Array = tapTable((at) =>
  at <= 8 ? WINDOWED_SINC[at] : WINDOWED_SINC[16 - at].toReversed(),
);
export const BILINEAR_TAPS: Int16Array = tapTable((at) => [0, 0, 128 - 8 * at, 8 * at, 0, 0]);

/** Puts a plane on the heap with the margin that the taps need. `origin` is the address of its first sample. */
export function storeReference(plane: Plane): { origin: number; stride: number } {
  const { width: stride, data } = padPlane(plane, MARGIN);
  return { origin: heap.store(data) + MARGIN * stride + MARGIN, stride };
}

/** As `warpPicture`. */
export function warpSharply(reference: Picture, flow: Flow, within: Mask): Picture {
  return heap.scope(() => {
    const taps = heap.store(SHARP_TAPS);
    const [dx, dy] = [flow.dx, flow.dy].map((component) => {
      const address = heap.store(component);
      const stored = heap.float32(address, component.length);
      for (let i = 0; i < stored.length; i++) stored[i] *= within.data[i];
      return address;
    });
    return mapPlanes(reference, (plane, shift) => {
      const { width, height, data } = plane;
      const { origin, stride } = storeReference(plane);
      const warped = heap.allocate(data.length);
      kernels.warpSharply(origin, stride, width, height, taps, dx, dy, flow.width, shift, warped);
      return { width, height, data: heap.bytes.slice(warped, warped + data.length) };
    });
  });
}
