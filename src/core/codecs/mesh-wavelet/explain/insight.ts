/** What a decoder passes through on its way to a group's pictures. It is kept, so that each frame's trace is made at once. */
import type { CodedFrame } from '../../../method/codec.ts';
import type { Motion } from '../../../motion/mesh/object-motion.ts';
import type { Size } from '../../../picture/geometry.ts';
import type { Mask } from '../../../picture/mask.ts';
import type { Picture } from '../../../picture/picture.ts';
import { createRaster, type Raster } from '../../../picture/raster.ts';
import { decodedValue, forEachPlaced } from '../../wavelet/explain/layers.ts';
import { FINEST_SCALE } from '../../wavelet/texture/embedded.ts';
import type { Pyramid } from '../../wavelet/texture/plane-coder.ts';
import type { Subband } from '../../../transform/wavelet.ts';
import type { CodedGroup, MotionLayer } from '../group.ts';
import type { StreamSettings } from '../header.ts';
import type { ObjectFrame } from '../lifting.ts';

export interface ObjectMotion {
  readonly number: number;
  readonly motion: Motion;
  readonly layers: readonly MotionLayer[];
}

/** Luma, with all objects put together. */
export interface FrameInsight {
  readonly subband: Raster;
  /** Weighted by what an error in each of them does to the group. */
  readonly coefficients: Raster;
  readonly spatialBands: readonly Subband[];
  readonly prediction: Raster;
  readonly motions: ObjectMotion[];
}

function paste({ data }: Raster, from: Raster, { data: inside }: Mask): void {
  for (let i = 0; i < data.length; i++) if (inside[i]) data[i] = from.data[i];
}

export class GroupInsight {
  /** By the numbers that the frames had when they were coded. */
  private readonly frames: FrameInsight[] = [];

  constructor(private readonly size: Size) {}

  of(frame: number, spatialBands: readonly Subband[] = []): FrameInsight {
    const blank = (): Raster => createRaster(this.size);
    return (this.frames[frame] ??= {
      subband: blank(),
      coefficients: blank(),
      spatialBands,
      prediction: blank(),
      motions: [],
    });
  }

  noteSubband(
    frame: number,
    number: number,
    { planes, masks, motion }: ObjectFrame,
    bands: Pyramid,
    layers: readonly MotionLayer[],
  ): void {
    const { subband, coefficients, motions } = this.of(
      frame,
      bands.map((band) => band.subband),
    );
    paste(subband, planes[0], masks[0]);
    forEachPlaced(bands, this.size.width, (band, at, place) => {
      if (band.significant[at]) coefficients.data[place] = decodedValue(band, at) / FINEST_SCALE;
    });
    if (motion) motions.push({ number, motion, layers });
  }

  notePrediction(frame: number, { masks }: ObjectFrame, prediction: Raster): void {
    paste(this.of(frame).prediction, prediction, masks[0]);
  }
}

/** All that the stages of a frame are told from. */
export interface TracedGroup {
  readonly settings: StreamSettings;
  readonly group: CodedGroup;
  readonly frames: readonly CodedFrame[];
  readonly insight: GroupInsight;
  readonly source?: Picture;
  readonly uncut?: { readonly group: CodedGroup; readonly settings: StreamSettings };
}
