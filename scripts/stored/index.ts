// Adds a small stream to test/stored for each method and preset that has none. It never changes one that is there.
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { sceneClip, withDiscs } from '../../test/clips.ts';
import { encode } from '../../test/coding.ts';
import { CONTAINER_EXTENSION } from '../../src/core/codecs/container.ts';
import { CATALOGUE, writesStream } from '../../src/lab/catalogue.ts';
import { select } from '../../src/media/selection.ts';
import { digestOfPictures, RESULTS, STORED, VARIANTS, type StoredStream } from './samples.ts';

const scene = { clip: sceneClip('pan', 1), notes: [] };
const clip = withDiscs(select(scene, { frames: 5, crop: { x: 8, y: 6, width: 48, height: 32 } }).clip);
const digests = JSON.parse(readFileSync(RESULTS, 'utf8')) as Record<string, string>;

for (const method of CATALOGUE.filter(writesStream).filter(
  ({ extension }) => extension === CONTAINER_EXTENSION,
)) {
  const presets = Object.keys(method.presets).filter(
    (name) => Object.keys(method.presets[name].values).length > 0,
  );
  const streams: StoredStream[] = [
    { name: method.id, method: method.id },
    ...presets.map((preset) => ({ name: `${method.id}-${preset}`, method: method.id, preset })),
    ...VARIANTS.filter((variant) => variant.method === method.id),
  ];
  for (const { name, preset, params } of streams) {
    const file = `${name}.${CONTAINER_EXTENSION}`;
    if (existsSync(`${STORED}/${file}`)) continue;
    const { stream } = await encode(method, clip, params, preset);
    writeFileSync(`${STORED}/${file}`, stream);
    digests[file] = await digestOfPictures(stream);
    console.log(`Added ${file}, ${stream.length} bytes`);
  }
}
writeFileSync(RESULTS, `${JSON.stringify(digests, undefined, 2)}\n`);
