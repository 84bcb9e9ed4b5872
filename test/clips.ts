/** Footage for tests that runs anywhere. */
import { readFileSync } from 'node:fs';
import { basename } from 'node:path';
import type { Clip } from '../src/core/picture/clip.ts';
import type { Size } from '../src/core/picture/geometry.ts';
import { createPicture, PLANE_NAMES, type Picture } from '../src/core/picture/picture.ts';
import { memorySource } from '../src/media/byte-source.ts';
import { openFootage } from '../src/media/open.ts';
import { samplePath } from '../src/media/samples.ts';
import { renderScene } from '../src/media/scenes/render.ts';
import { SCENES } from '../src/media/scenes/scenes.ts';
import { hash } from '../src/media/scenes/textures.ts';
import { select, type Selection } from '../src/media/selection.ts';

export async function fileClip(path: string, selection: Selection = {}): Promise<Clip> {
  return select(await openFootage(memorySource(basename(path), readFileSync(path))), selection).clip;
}

export function sampleClip(id: string, selection?: Selection): Promise<Clip> {
  return fileClip(`public/${samplePath(id)}`, selection);
}

export function sceneClip(id: string, noise = 0): Clip {
  return renderScene(
    SCENES.find((scene) => scene.id === id)!,
    noise,
  );
}

export function clipOf(pictures: Picture[]): Clip {
  const { width, height } = pictures[0];
  return {
    width,
    height,
    frameRate: { numerator: 10, denominator: 1 },
    frameCount: pictures.length,
    frame: (i) => pictures[i],
  };
}

export function noisePicture(size: Size, seed: number): Picture {
  const picture = createPicture(size);
  PLANE_NAMES.forEach((name, plane) =>
    picture[name].data.forEach((_, i, data) => (data[i] = 256 * hash(i, plane, seed))),
  );
  return picture;
}

/** Much quicker than a deep comparison. */
export function samePicture(a: Picture, b: Picture): boolean {
  return a.width === b.width && PLANE_NAMES.every((name) => Buffer.compare(a[name].data, b[name].data) === 0);
}

/** The clip with two objects that drift: a ring, and a disc that crosses the border. */
export function withDiscs(clip: Clip): Clip {
  const { width, height } = clip;
  const objects = (index: number) => ({
    width,
    height,
    data: new Uint8Array(width * height).map((_, i) => {
      const [x, y] = [((i % width) - index) / height, Math.floor(i / width) / height];
      const radius = Math.hypot(x - 0.45, y - 0.5);
      return radius < 0.35 && radius > 0.1 ? 1 : Math.hypot(x - 1.1, y - 0.9) < 0.25 ? 2 : 0;
    }),
  });
  return { ...clip, objects };
}
