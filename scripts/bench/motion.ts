import { sampleClip } from '../../test/clips.ts';
import { ffmpeg } from '../../test/ffmpeg.ts';
import { concatenate } from '../../src/core/entropy/bits.ts';
import { heap, kernels, type Kernels } from '../../src/core/kernels/kernels.ts';
import { sadSurface } from '../../src/core/kernels/plain/sad.ts';
import { cellRect, gridOver } from '../../src/core/picture/geometry.ts';
import { padPlane, type Plane } from '../../src/core/picture/picture.ts';
import { y4mFrame, y4mHeader } from '../../src/media/y4m.ts';
import { quickest, speedUp, type Measurement } from './measure.ts';

const BLOCK = 16;
const RANGE = 15;

/** A whole field, with the padding and copying that it needs. */
function searchField(search: Kernels['sadSurface'], current: Plane, reference: Plane): void {
  heap.scope(() => {
    const grid = gridOver(current, BLOCK);
    const stride = current.width + 2 * RANGE;
    const [blocks, matches] = [current, reference].map((plane) => heap.store(padPlane(plane, RANGE).data));
    const surface = heap.allocate(2 * (2 * RANGE + 1) ** 2);
    for (let index = 0; index < grid.columns * grid.rows; index++) {
      const { x, y } = cellRect(grid, index);
      const at = (y + RANGE) * stride + x + RANGE;
      search(blocks + at, matches + at, stride, BLOCK, BLOCK, RANGE, surface);
    }
  });
}

export async function benchMotion(): Promise<Measurement[]> {
  const clip = await sampleClip('cockatoo', { frames: 7 });
  const pictures = Array.from({ length: clip.frameCount }, (_, index) => clip.frame(index));
  const simd = quickest(30, () => searchField(kernels.sadSurface, pictures[1].y, pictures[0].y));
  const plain = quickest(5, () =>
    searchField((...rest) => sadSurface(heap, ...rest), pictures[1].y, pictures[0].y),
  );

  const y4m = concatenate([y4mHeader(clip), ...pictures.map(y4mFrame)]);
  const filterTime = (filter: string): number =>
    quickest(3, () => ffmpeg(['-i', '-', '-filter_threads', '1', '-vf', filter, '-f', 'null', '-'], y4m));
  // The filter finds a backward and a forward field for every frame but the last.
  const fields = 2 * (clip.frameCount - 1);
  const peer =
    (filterTime(`mestimate=method=esa:mb_size=${BLOCK}:search_param=${RANGE}`) - filterTime('null')) / fields;

  const job = 'Full search, CIF, 16×16, ±15, one field';
  return [
    speedUp(job, simd, 'plain definition', plain, 20),
    speedUp(job, simd, 'ffmpeg mestimate=esa', peer, 5),
  ];
}
