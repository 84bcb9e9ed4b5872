import type { CodedUnit, Coder } from '../../core/method/codec.ts';
import { formatOf, type Clip } from '../../core/picture/clip.ts';
import { gridOver } from '../../core/picture/geometry.ts';
import { patchesSection, pictureLayer } from '../../core/trace/builders.ts';
import { view, type Recorder } from '../../core/trace/recorder.ts';

const INSPECTED_BLOCK = 16;

/** Lets a clip that was decoded elsewhere stand in for a decoder. It has pictures, but no bits. */
export function clipAsCoder(clip: Clip, start = 0): Coder {
  let index = start;
  function next(offered?: Recorder): CodedUnit | undefined {
    if (index === clip.frameCount) return undefined;
    const picture = clip.frame(index);
    const recorder = offered?.forFrame(index);
    if (recorder) {
      recorder.layer('decoded', pictureLayer('Decoded', picture));
      recorder.stage({
        id: 'decoded',
        title: 'Decoded',
        text: 'This clip was coded and decoded elsewhere.',
        views: [view('decoded')],
      });
      recorder.section(
        patchesSection(recorder.select(gridOver(picture, INSPECTED_BLOCK)).rect, { decoded: picture }),
      );
    }
    return { bytes: new Uint8Array(), frames: [{ index: index++, picture, bitsBy: {} }] };
  }
  return { format: formatOf(clip), next, fork: () => clipAsCoder(clip, index) };
}
