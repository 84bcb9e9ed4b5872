/** Cuts a stream by frame rate, resolution, object and rate. It reads the tables and copies bytes, and decodes nothing. */
import { concatenate } from '../../entropy/bits.ts';
import { InputError } from '../../input-error.ts';
import { framesPerSecond, type ClipFormat } from '../../picture/clip.ts';
import { roundedUp } from '../wavelet/units.ts';
import { mapBands, NO_BYTES, rungAbove, TOP_GRADE, type CodedGroup, type CodedObject } from './group.ts';
import { RESOLUTIONS, shownFormat, writeHeader, type StreamSettings } from './header.ts';
import type { ExtractSettings } from './params.ts';
import { openStream, readGroup, writeGroup } from './stream.ts';
import { temporalBands } from './temporal-bands.ts';
import { ABOVE_ALL, bytesOfGroups, truncateGroup, truncateToFit } from './truncation.ts';

/** The bytes that 1 kbit/s allows for `frames` frames. */
export function bytesPerKbps({ frameRate }: ClipFormat, frames: number): number {
  return (125 * frames) / framesPerSecond(frameRate);
}

export function rateTooLow(kbps: number, lowest: number): InputError {
  return new InputError(
    `${kbps} kbit/s does not cover the headers, shapes and meshes; the lowest rate possible is ${roundedUp(lowest)} kbit/s`,
  );
}

function cutSettings(settings: StreamSettings, { step, shrink }: ExtractSettings): StreamSettings {
  const { groupLength } = settings;
  if (groupLength % (settings.step * step) !== 0) {
    const most = (groupLength & -groupLength) / settings.step;
    throw new InputError(
      `step must be at most ${most} for this stream, whose groups have ${groupLength / settings.step} frames`,
    );
  }
  const halvings = settings.halvings + (shrink >> 1);
  if (halvings >= RESOLUTIONS)
    throw new InputError(
      `shrink must be at most ${1 << (RESOLUTIONS - 1 - settings.halvings)} for this stream, which was shrunk before`,
    );
  return { ...settings, step: settings.step * step, halvings };
}

function chosenObjects(text: string, groups: readonly CodedGroup[]): Set<number> {
  const present = new Set(
    groups.flatMap(({ objects }) => objects.flatMap(({ number, isShown }) => (isShown ? number : []))),
  );
  if (/^\s*(all)?\s*$/i.test(text)) return present;
  if (!/^\s*\d+([\s,+]+\d+)*[\s,]*$/.test(text))
    throw new InputError(`objects must be "all" or numbers, as in "1,2", not "${text}"`);
  const chosen = new Set(text.match(/\d+/g)?.map(Number));
  for (const number of chosen) {
    if (!present.has(number))
      throw new InputError(
        `The stream has no object ${number}; it has ${[...present].sort((a, b) => a - b).join(', ')}`,
      );
  }
  return chosen;
}

function withObjects(group: CodedGroup, chosen: ReadonlySet<number>): CodedGroup {
  const hidden = ({ number, bands }: CodedObject): CodedObject => ({
    number,
    isShown: false,
    mesh: NO_BYTES,
    bands: bands.map(({ shapes }) => ({ shapes, motion: [], textures: [] })),
  });
  const objects = group.objects.flatMap((object) =>
    chosen.has(object.number) ? object : chosen.has(0) ? hidden(object) : [],
  );
  return { ...group, objects };
}

function withSubbands(group: CodedGroup, { step, halvings }: StreamSettings): CodedGroup {
  const count = temporalBands(group.length, step).length;
  const objects = group.objects.map((object) => ({ ...object, bands: object.bands.slice(0, count) }));
  return mapBands({ ...group, objects }, (band) => ({
    ...band,
    textures: band.textures.slice(0, RESOLUTIONS - halvings),
  }));
}

/** Raises the grades of everything but the background. */
function favouring(group: CodedGroup, grades: number): CodedGroup {
  return mapBands(group, (band, { number }) => {
    if (number === 0) return band;
    const motion = band.motion.map((frame) => ({
      ...frame,
      layers: frame.layers.map((layer) => ({ ...layer, grade: Math.min(TOP_GRADE, layer.grade + grades) })),
    }));
    const textures = band.textures.map((texture) => {
      const rungs = [...new Array<number>(grades).fill(rungAbove(texture.length)), ...texture.rungs];
      return { ...texture, rungs: rungs.slice(0, TOP_GRADE - group.lowestGrade) };
    });
    return { ...band, motion, textures };
  });
}

export function cutStream(
  stream: Uint8Array,
  cut: ExtractSettings,
): { bytes: Uint8Array; warnings: string[] } {
  const stored = openStream(stream);
  const warnings = [...stored.warnings];
  const settings = cutSettings(stored.settings, cut);
  const whole = stored.units.map((unit, index) => readGroup(unit, stored.settings, index));
  const chosen = chosenObjects(cut.objects, whole);
  let groups: readonly CodedGroup[] = whole.map((group) =>
    withSubbands(withObjects(group, chosen), settings),
  );
  const header = writeHeader(settings);

  if (cut.kbps > 0) {
    const format = shownFormat(settings);
    const perKbps = bytesPerKbps(format, format.frameCount);
    const budget = Math.floor(cut.kbps * perKbps) - header.length;
    const most = bytesOfGroups(groups, settings);
    if (most > budget) {
      const least = bytesOfGroups(
        groups.map((group) => truncateGroup(group, ABOVE_ALL)),
        settings,
      );
      if (least > budget) throw rateTooLow(cut.kbps, (header.length + least) / perKbps);
      groups = truncateToFit(
        groups.map((group) => favouring(group, cut.favour)),
        settings,
        budget,
      );
    } else if (most < 0.97 * budget) {
      warnings.push(
        `The stream holds only ${((header.length + most) / perKbps).toFixed(1)} kbit/s, so all of that is kept`,
      );
    }
  }
  return { bytes: concatenate([header, ...groups.map((group) => writeGroup(group, settings))]), warnings };
}
