/** Layers that all segmentation methods show. */
import { gridOver, type Size } from '../../picture/geometry.ts';
import {
  objectsIn,
  paintRegions,
  regionMeans,
  type ObjectMap,
  type Partition,
} from '../../picture/partition.ts';
import { createPlane, mapPlanes, type Picture } from '../../picture/picture.ts';
import { pictureLayer } from '../../trace/builders.ts';
import {
  OBJECT_TONES,
  type LabelLayer,
  type RegionLayer,
  type ScalarLayer,
  type Tone,
} from '../../trace/layers.ts';
import { view, type Recorder, type View } from '../../trace/recorder.ts';
import { counted } from '../../trace/wording.ts';
import { coloursOf } from '../channels.ts';

export function regionLayer(title: string, partition: Partition, lines?: Tone): RegionLayer {
  const { labels, count } = partition;
  return {
    kind: 'regions',
    title,
    figure: counted(count, 'region'),
    grid: gridOver(partition, 1),
    labels,
    lines,
  };
}

export function outlineLayer(title: string, objects: ObjectMap, lines: Tone): RegionLayer {
  return { kind: 'regions', title, grid: gridOver(objects, 1), labels: objects.data, lines };
}

export function objectLayer(title: string, objects: ObjectMap): LabelLayer {
  const present = objectsIn(objects);
  return {
    kind: 'labels',
    title,
    figure: counted(present.length, 'object'),
    grid: gridOver(objects, 1),
    values: objects.data,
    classes: Array.from({ length: (present.at(-1) ?? 0) + 1 }, (_, number) => ({
      name: number === 0 ? 'background' : `object ${number}`,
      tone: present.includes(number) ? OBJECT_TONES[(number - 1) % OBJECT_TONES.length] : undefined,
    })),
  };
}

/** A quantity at every pixel, on a scale from zero, or around it if `range` starts below. */
export function mapLayer(
  title: string,
  map: Size & { readonly data: ScalarLayer['values'] },
  range: ScalarLayer['domain'],
  unit: string,
): ScalarLayer {
  const scale = range[0] < 0 ? 'diverging' : 'linear';
  return { kind: 'scalar', title, grid: gridOver(map, 1), values: map.data, scale, domain: range, unit };
}

/** Each region in its mean colour. */
export function meanColour(picture: Picture, partition: Partition): Picture {
  const painted = coloursOf(picture).map(({ data }) => paintRegions(partition, regionMeans(partition, data)));
  return mapPlanes(picture, (plane, shift) => {
    if (shift === 0) return painted[0];
    const { data } = painted[plane === picture.u ? 1 : 2];
    const chroma = createPlane(plane);
    for (let y = 0, i = 0; y < plane.height; y++) {
      for (let x = 0; x < plane.width; x++) chroma.data[i++] = data[2 * (y * picture.width + x)];
    }
    return chroma;
  });
}

/** Records a partition on its way to the final one, and gives the panes that show it. */
export function recordPartition(
  recorder: Recorder,
  id: string,
  title: string,
  partition: Partition,
  picture: Picture,
): View[] {
  recorder.layer(id, regionLayer(title, partition));
  recorder.layer(`${id}-mean`, pictureLayer(`${title}, mean colour`, meanColour(picture, partition)));
  return [view(`${id}-mean`), view(id)];
}
