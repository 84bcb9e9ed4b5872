import { execFileSync } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { sampleClip } from '../../test/clips.ts';
import { ffmpeg } from '../../test/ffmpeg.ts';
import { concatenate } from '../../src/core/entropy/bits.ts';
import { heap, kernels, type Kernels } from '../../src/core/kernels/kernels.ts';
import { sadSurface } from '../../src/core/kernels/plain/sad.ts';
import { cellRect, gridOver } from '../../src/core/picture/geometry.ts';
import { padPlane, type Plane } from '../../src/core/picture/picture.ts';
import { y4mFrame, y4mHeader } from '../../src/media/y4m.ts';
import { findOnPath } from '../tools.js';
import { milliseconds, quickest, speedUp, type Measurement } from './measure.ts';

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

/** The same surfaces by `sad.c`. Nothing where there is no C compiler or no SSE2. */
function besideC(job: string, current: Plane, reference: Plane): Measurement[] {
  const compiler = findOnPath('cc');
  if (!compiler || process.arch !== 'x64') return [];
  const folder = mkdtempSync(join(tmpdir(), 'codeclab-bench-'));
  try {
    const program = join(folder, 'sad');
    execFileSync(compiler, ['-O2', '-msse2', '-o', program, 'scripts/bench/sad.c']);
    const input = concatenate([current, reference].map((plane) => padPlane(plane, RANGE).data));
    const runPeer = (): number[] =>
      execFileSync(program, [current.width, current.height].map(String), { input, encoding: 'utf8' })
        .split(' ')
        .map(Number);
    let total = 0;
    searchField(
      (...call) => {
        const best = kernels.sadSurface(...call);
        for (const sum of heap.uint16(call[6], (2 * RANGE + 1) ** 2)) total += sum;
        return best;
      },
      current,
      reference,
    );
    if (total !== runPeer()[1]) throw new Error('The loop in C computes other surfaces');
    // They take turns, so that both meet the same load.
    const rounds = Array.from({ length: 5 }, () => [
      quickest(30, () => searchField(kernels.sadSurface, current, reference)),
      runPeer()[0],
    ]);
    const [ours, peer] = [0, 1].map((side) => Math.min(...rounds.map((pair) => pair[side])));
    return [
      {
        job,
        ours: `${milliseconds(ours)}, ${(ours / peer).toFixed(2)} of the peer's`,
        peer: `SSE2 in C: ${milliseconds(peer)}`,
        target: '≤ 1.2',
        isMet: ours <= 1.2 * peer,
      },
    ];
  } finally {
    rmSync(folder, { recursive: true });
  }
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
    ...besideC(job, pictures[1].y, pictures[0].y),
  ];
}
