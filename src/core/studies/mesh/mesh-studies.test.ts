import { expect, it } from 'vitest';
import { clipOf, noisePicture } from '../../../../test/clips.ts';
import { resolveParams } from '../../method/method.ts';
import type { StudyMethod } from '../../method/study.ts';
import { difference, type Picture } from '../../picture/picture.ts';
import type { HandleLayer, PictureLayer } from '../../trace/layers.ts';
import { Recorder } from '../../trace/recorder.ts';
import { meshWarpStudy, wireframeStudy } from './methods.ts';

const noise = noisePicture({ width: 96, height: 84 }, 1);

async function explained(method: StudyMethod, settings: Record<string, unknown>, picture: Picture = noise) {
  const recorder = new Recorder(0, { x: 0, y: 0 });
  (await method.load()).explain(recorder, clipOf([picture]), resolveParams(method, undefined, settings));
  const { layers, stages } = recorder.finish();
  const { picture: result } = (layers.warped ?? layers.synthesis) as PictureLayer;
  const changedRows = [...difference(result.y, picture.y)].flatMap((change, i) =>
    change ? Math.floor(i / picture.width) : [],
  );
  return { changedRows, stages, handles: (layers.handles as HandleLayer).handles };
}

it('a dragged node warps its surroundings only, and a fold is named', async () => {
  const still = await explained(meshWarpStudy, {});
  expect(still.changedRows).toEqual([]);
  const { id } = still.handles[0];
  const { length } = (await explained(meshWarpStudy, { drags: `${id}:2,1` })).changedRows;
  expect([length > 100, length < noise.y.data.length / 3]).toEqual([true, true]);
  expect((await explained(meshWarpStudy, { drags: `${id}:500,500` })).stages[0].text).toMatch(/Folded over/);
});

it('the wireframe says when it has no face, and each control moves its own part', async () => {
  const neutral = { jaw: 0, smile: 0, brows: 0, turn: 0 };
  const { changedRows, stages, handles } = await explained(wireframeStudy, neutral);
  expect([changedRows, stages[0].text]).toEqual([[], expect.stringMatching(/^No face was found/)]);
  const [eyes, mouth] = [handles[0].home.y, handles[2].home.y];
  expect(
    Math.min(...(await explained(wireframeStudy, { ...neutral, jaw: 1 })).changedRows),
  ).toBeGreaterThanOrEqual(eyes - 1);
  expect(Math.max(...(await explained(wireframeStudy, { ...neutral, brows: 1 })).changedRows)).toBeLessThan(
    mouth - 4,
  );
});

it.each([meshWarpStudy, wireframeStudy])('$id takes a single pixel', async (method) => {
  expect(
    (await explained(method, {}, noisePicture({ width: 1, height: 1 }, 1))).stages.length,
  ).toBeGreaterThan(0);
});

it('a wireframe whose eyes coincide leaves the picture whole', async () => {
  expect((await explained(wireframeStudy, { fit: 'leftEye:6,0 rightEye:-6,0' })).changedRows).toEqual([]);
});
