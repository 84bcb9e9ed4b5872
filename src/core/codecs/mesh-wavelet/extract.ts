/** The `extract` method: a cut of a stream, what it decodes to, and what that is to be measured against. */
import type { CodedStream, Delivery, Downstream } from '../../method/downstream.ts';
import type { Clip } from '../../picture/clip.ts';
import type { ObjectMap } from '../../picture/partition.ts';
import { copyPicture, createPicture, MID_GREY, PLANE_NAMES, type Picture } from '../../picture/picture.ts';
import { planeMasks } from '../wavelet/texture/object-planes.ts';
import { groupsOf } from './codec.ts';
import { cutStream } from './cut.ts';
import { createGroupCoder } from './group-coder.ts';
import { shownFormat } from './header.ts';
import type { ExtractSettings } from './params.ts';
import { scaledDown } from './resolution.ts';
import { readShapes } from './shapes.ts';
import { openStream, readGroup } from './stream.ts';

function keepingOnly(picture: Picture, map: ObjectMap, shown: readonly number[], halvings: number): Picture {
  const kept = copyPicture(picture);
  planeMasks(map, halvings).forEach(({ data: numbers }, plane) => {
    const { data } = kept[PLANE_NAMES[plane]];
    for (let i = 0; i < data.length; i++) if (!shown.includes(numbers[i])) data[i] = MID_GREY;
  });
  return kept;
}

/** The original at the size and frame rate of the cut, and as grey as the cut where objects were dropped. */
function referenceFor(original: Clip, cut: Uint8Array, asked: ExtractSettings): Clip {
  const { settings, units } = openStream(cut);
  const format = shownFormat(settings);
  // A stream that lost frames in an earlier cut may still come with all the frames that were coded.
  const step = original.frameCount === settings.coded.frameCount ? settings.step : asked.step;
  let known: { index: number; shown: number[]; maps: readonly ObjectMap[] } | undefined;
  function frame(shownIndex: number): Picture {
    const index = Math.floor((shownIndex * settings.step) / settings.groupLength);
    if (known?.index !== index) {
      const group = readGroup(units[index], settings, index);
      const shown = group.objects.flatMap(({ number, isShown }) => (isShown ? number : []));
      const isWhole = shown.includes(0) && shown.length === group.objects.length;
      known = { index, shown, maps: isWhole ? [] : readShapes(group, settings).maps };
    }
    const picture = scaledDown(original.frame(shownIndex * step), asked.shrink >> 1);
    const map = known.maps.at((shownIndex * settings.step) % settings.groupLength);
    if (map) return keepingOnly(picture, map, known.shown, settings.halvings);
    return known.shown.length > 0 ? picture : createPicture(picture);
  }
  return { ...format, frameCount: Math.min(format.frameCount, Math.ceil(original.frameCount / step)), frame };
}

function deliver({ bytes: whole, original }: CodedStream, cut: ExtractSettings): Delivery {
  const { bytes, warnings } = cutStream(whole, cut);
  const { settings, units } = openStream(whole);
  const coder = createGroupCoder({
    ...groupsOf(bytes, warnings),
    uncut: (index) => ({ group: readGroup(units[index], settings, index), settings }),
  });
  return { coder, whole: { bytes, warnings }, reference: original && referenceFor(original, bytes, cut) };
}

export const extract: Downstream<ExtractSettings> = { deliver };
