/** What is said of a compressed video, whether ffmpeg or the browser decodes it. */

export interface VideoTraits {
  /** Clockwise, in degrees. */
  readonly rotation: number;
  /** The width of a pixel over its height. */
  readonly pixelShape: number;
  readonly isHdr: boolean;
}

/** CIF's pixels are 9% wider than high, and nobody corrects for that. */
const NEARLY_SQUARE = 0.1;

export function describeTraits({ rotation, pixelShape, isHdr }: VideoTraits): string[] {
  return [
    rotation !== 0 && `The video was turned by ${rotation}°, as the file asks.`,
    Math.abs(pixelShape - 1) > NEARLY_SQUARE &&
      `The pixels are ${pixelShape.toFixed(2)} times as wide as high, and are shown square.`,
    isHdr && 'The video has high dynamic range. Its tones were not mapped, so it may look pale.',
  ].filter((note) => typeof note === 'string');
}
