/** The quality of the objects and of the background, apart. */
import type { Gauge } from '../../../method/codec.ts';
import { psnrOf } from '../../../metrics/psnr.ts';
import type { ObjectMap } from '../../../picture/partition.ts';
import type { Picture } from '../../../picture/picture.ts';

export const GAUGES: readonly Gauge[] = [
  {
    id: 'objectsPsnr',
    label: 'Object PSNR',
    unit: 'dB',
    help: 'The luma PSNR inside the objects.',
    tone: 'green',
  },
  {
    id: 'backgroundPsnr',
    label: 'Background PSNR',
    unit: 'dB',
    help: 'The luma PSNR outside the objects.',
    tone: 'orange',
  },
];

/** The luma PSNR where `counts` accepts the object. It is not finite if there is no such pixel, or no error. */
export function psnrWhere(
  source: Picture,
  decoded: Picture,
  { data }: ObjectMap,
  counts: (number: number) => boolean,
): number {
  let [sum, area] = [0, 0];
  for (let i = 0; i < data.length; i++) {
    if (!counts(data[i])) continue;
    const error = source.y.data[i] - decoded.y.data[i];
    sum += error * error;
    area++;
  }
  return psnrOf(sum / area);
}

export function readingsOf(source: Picture, decoded: Picture, objects: ObjectMap): Record<string, number> {
  const readings = {
    objectsPsnr: psnrWhere(source, decoded, objects, (number) => number > 0),
    backgroundPsnr: psnrWhere(source, decoded, objects, (number) => number === 0),
  };
  return Object.fromEntries(Object.entries(readings).filter(([, value]) => Number.isFinite(value)));
}
