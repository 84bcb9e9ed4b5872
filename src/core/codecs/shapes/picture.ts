/** Object maps as grey pictures, which is what a shape coder's frames show. */
import { MAX_OBJECTS, type ObjectMap } from '../../picture/partition.ts';
import { createPicture, type Picture } from '../../picture/picture.ts';

const BLACK = 16;
const WHITE = 235;

/** The background is black, the first object `brightest`, and the others are greys that differ from their neighbours in number. */
export function pictureOfObjects(objects: ObjectMap, brightest = WHITE): Picture {
  const levels = new Uint8Array(MAX_OBJECTS + 1).map((_, number) =>
    number === 0 ? BLACK : brightest - ((brightest - BLACK) * (((number - 1) * 47) % 256)) / 360,
  );
  const picture = createPicture(objects);
  const { data } = picture.y;
  for (let i = 0; i < data.length; i++) data[i] = levels[objects.data[i]];
  return picture;
}
