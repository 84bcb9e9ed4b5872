/** From a clip and the settings to what every picture header of the stream will say. */
import { InputError } from '../../input-error.ts';
import type { ClipFormat, FrameRate } from '../../picture/clip.ts';
import { STANDARD_TICK, ticksPerFrame, type Clock } from '../hybrid/clock.ts';
import { requireSize } from '../hybrid/sizes.ts';
import { EXTENDED_ANNEXES } from './annexes.ts';
import { annexLetters, type H263Settings } from './params.ts';
import { isStandardSize, nearestH263Size, needsPlainHeader } from './sizes.ts';
import { customClock, STANDARD_CLOCK, type PictureHeader } from './syntax/picture-header.ts';

export type Profile = Pick<PictureHeader, 'size' | 'clock' | 'letters' | 'isExtended'>;

/** Refuses what the syntax cannot carry. The plain header is used wherever it will do. */
export function profileOf(clip: ClipFormat, settings: H263Settings): Profile {
  const letters = annexLetters(settings);
  const size = { width: clip.width, height: clip.height };
  checkAnnexes(letters, settings);
  const mustBePlain = needsPlainHeader(letters);
  const rule = mustBePlain
    ? `With ${letters.includes('G') ? 'Annex G' : 'Annexes D and E'}, H.263 carries only five sizes, from sub-QCIF to 16CIF`
    : 'H.263 carries sides that are multiples of 4, up to 2048×1152';
  requireSize(size, nearestH263Size(size, letters), rule);
  const outrunsClock = ticksPerFrame(clip.frameRate, STANDARD_TICK) < 0.99;
  const isExtended =
    !mustBePlain && (EXTENDED_ANNEXES.test(letters) || !isStandardSize(size) || outrunsClock);
  return { size, letters, isExtended, clock: isExtended ? clockFor(clip.frameRate) : STANDARD_CLOCK };
}

/** The standard's own restrictions are in 5.1.4.6. */
function checkAnnexes(letters: string, { intraPrediction }: H263Settings): void {
  const [extended] = EXTENDED_ANNEXES.exec(letters) ?? [];
  const [withoutModels] = /[ST]/.exec(letters) ?? [];
  if (extended && letters.includes('G'))
    throw new InputError(`H.263 does not allow Annex G together with Annex ${extended}`);
  if (withoutModels && letters.includes('E')) {
    throw new InputError(
      `H.263 does not allow arithmetic coding (Annex E) together with Annex ${withoutModels}`,
    );
  }
  if (extended && needsPlainHeader(letters))
    throw new InputError(`H.263 does not allow Annexes D and E together with Annex ${extended}`);
  if (letters.includes('I') && intraPrediction !== 'none') {
    throw new InputError('Annex I predicts intra blocks itself, so intraPrediction must be none');
  }
}

/** The slowest clock that ticks at every frame; the standard one if it does so, or if none does. */
function clockFor(frameRate: FrameRate): Clock {
  const customClocks = Array.from({ length: 2 * 127 }, (_, i) => customClock(127 - (i >> 1), i % 2 === 1));
  const exact = [STANDARD_CLOCK, ...customClocks].find(({ tick, period }) => {
    const ticks = ticksPerFrame(frameRate, tick);
    return Number.isInteger(ticks) && ticks < period;
  });
  return (
    exact ??
    [STANDARD_CLOCK, ...customClocks].find(({ tick }) => ticksPerFrame(frameRate, tick) >= 1) ??
    STANDARD_CLOCK
  );
}
