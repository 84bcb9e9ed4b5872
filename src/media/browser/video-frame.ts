/** The samples of a frame that the browser has decoded or captured. */
import { InputError } from '../../core/input-error.ts';
import { pictureFromRgba } from '../../core/picture/colour.ts';
import type { Size } from '../../core/picture/geometry.ts';
import type { Picture } from '../../core/picture/picture.ts';
import { describeConversion, frameConverter } from '../pixels/convert.ts';
import { findLayout } from '../pixels/formats.ts';
import { frameBytes } from '../pixels/layout.ts';
import { BT_601, BT_709, convertMatrix, matrixOfTag } from '../pixels/matrix.ts';

/** `colour` is what the file states. A frame's own account fills the gaps with guesses, which ffmpeg would not. */
export async function readVideoFrame(
  frame: VideoFrame,
  colour: VideoColorSpaceInit,
): Promise<{ picture: Picture; notes: string[] }> {
  const { width, height } = frame.visibleRect ?? { width: frame.codedWidth, height: frame.codedHeight };
  const size = { width, height };
  const stored = findLayout(frame.format ?? '');
  if (stored) {
    const layout = { ...stored, matrix: matrixOfTag(colour.matrix), isFullRange: colour.fullRange === true };
    const bytes = new Uint8Array(frameBytes(size, layout));
    const isCopied = await frame.copyTo(bytes).then(
      () => true,
      () => false,
    );
    if (isCopied) return { picture: frameConverter(size, layout)(bytes), notes: describeConversion(layout) };
  }
  // Frames that are RGB, or that stay on the graphics card, can still be drawn.
  const notes = [
    'This browser gives the frames only as RGB, so samples may differ a little from those in the file.',
  ];
  const drawn = photographer(size)(frame);
  // Video without a tag was drawn as BT.709. Going back the same way restores its samples.
  return { picture: colour.matrix ? drawn : convertMatrix(drawn, BT_601, BT_709), notes };
}

/** Makes pictures of anything that can be drawn on a canvas. */
export function photographer(size: Size): (image: CanvasImageSource) => Picture {
  const { width, height } = size;
  const context = new OffscreenCanvas(width, height).getContext('2d', { willReadFrequently: true });
  if (!context) throw new InputError(`This browser cannot make a canvas of ${width}×${height}`);
  return (image) => {
    context.drawImage(image, 0, 0, width, height);
    return pictureFromRgba(size, context.getImageData(0, 0, width, height).data);
  };
}
