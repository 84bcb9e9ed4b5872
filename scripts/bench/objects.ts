import { clipOf, sampleClip, sceneClip, withDiscs } from '../../test/clips.ts';
import { picturesOf } from '../../test/streams.ts';
import { objectsMethod } from '../../src/core/codecs/objects/method.ts';
import { resolveParams } from '../../src/core/method/method.ts';
import type { Clip } from '../../src/core/picture/clip.ts';
import { unitsOf } from '../../src/lab/coding.ts';
import { quickest, type Measurement } from './measure.ts';

const TARGET = 25;

/** With its frames and masks in memory. */
function loaded(clip: Clip): Clip {
  const pictures = picturesOf(clip);
  const maps = clip.objects && pictures.map((_, index) => clip.objects?.(index) ?? pictures[index].y);
  return { ...clipOf(pictures), objects: maps && ((index) => maps[index]) };
}

export async function benchObjects(): Promise<Measurement[]> {
  const codec = await objectsMethod.load();
  const scene = sceneClip('pan', 2);
  const pan = loaded({ ...scene, objects: scene.truth?.labels });
  const cases = [
    ['hello, no masks', loaded(await sampleClip('hello')), undefined],
    ['realshort, two objects', loaded(withDiscs(await sampleClip('realshort'))), undefined],
    ['three objects, panning', pan, undefined],
    ['three objects, panning, sprite', pan, 'sprite'],
  ] as const;
  return cases.map(([name, clip, preset]) => {
    const time = quickest(3, () => [
      ...unitsOf(codec.createEncoder(clip, resolveParams(objectsMethod, preset))),
    ]);
    const rate = (1000 * clip.frameCount) / time;
    return {
      job: `objects, QCIF, ${name}`,
      ours: `${rate.toFixed(0)} frames/s`,
      target: `≥ ${TARGET}`,
      isMet: rate >= TARGET,
    };
  });
}
