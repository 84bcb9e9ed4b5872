/**
 * Meets a bit rate with a model of the sender's buffer: pictures fill it, and the channel drains it evenly.
 * As in the test model TMN5, the fuller it is, the coarser the quantiser; and frames are skipped while it overflows.
 */
import { framesPerSecond, type ClipFormat } from '../../../picture/clip.ts';
import { clamp } from '../../../picture/geometry.ts';
import { MAX_QUANTISER } from '../macroblocks.ts';
import type { HybridSettings } from '../params.ts';

export interface RateState {
  /** The bits that are waiting. Below zero, the channel has been idle. */
  readonly fullness: number;
  /** Of the last picture that was coded. */
  readonly quantiser: number;
  /** Bits per frame times quantiser, which is roughly constant within a scene. */
  readonly complexity?: number;
  readonly bitsSent: number;
}

export const RATE_AT_START: RateState = { fullness: 0, quantiser: MAX_QUANTISER, bitsSent: 0 };

/** What the rate control asks of one picture. */
export interface Budget {
  readonly kind: 'intra' | 'inter' | 'skipped';
  readonly frames: number;
  readonly bits: number;
  readonly quantiser: number;
  /** An overshoot by so many bits within the picture doubles the quantiser for the rest of it. */
  readonly tolerance: number;
  /** Of the buffer, before the picture. */
  readonly fullness: number;
  readonly capacity: number;
}

/** From one picture to the next, the quantiser changes by this factor at most. */
const LARGEST_CHANGE = 1.3;

/** The weight of the latest picture in the complexity. */
const LEARNING_RATE = 0.3;

/** An intra picture gets the bits of so many frames, if the buffer can hold them. */
const INTRA_SHARE = 8;

/** A miss by more than this part of the rate is reported. */
const TOLERATED_MISS = 0.03;

/** Beyond 31 a quantiser acts only through λ, which only some decisions heed. */
const HIGHEST_WEIGHED_QUANTISER = 80;

export class RateControl {
  private readonly bitsPerFrame: number;
  private readonly capacity: number;
  private readonly highestQuantiser: number;

  constructor(
    private readonly format: ClipFormat,
    private readonly settings: HybridSettings,
  ) {
    this.bitsPerFrame = (1000 * settings.kbps) / framesPerSecond(format.frameRate);
    this.capacity = Math.max(1000 * settings.kbps * settings.buffer, this.bitsPerFrame);
    this.highestQuantiser =
      settings.decisions === 'rate-distortion' ? HIGHEST_WEIGHED_QUANTISER : MAX_QUANTISER;
  }

  /** An intra picture has no like to be judged by, so it is coded on trial to find the finest quantiser that fits. */
  intraBudget({ fullness }: RateState, index: number, bitsAt: (quantiser: number) => number): Budget {
    const { bitsPerFrame, capacity } = this;
    const period = Math.min(this.format.frameCount - index, this.settings.intraPeriod || Infinity);
    const share = (INTRA_SHARE * period) / (INTRA_SHARE + period - 1);
    const bits = Math.max(bitsPerFrame, Math.min(share * bitsPerFrame, capacity) - fullness);
    let low = 1;
    let high = this.highestQuantiser;
    while (low < high) {
      const middle = (low + high) >> 1;
      if (bitsAt(middle) > bits) low = middle + 1;
      else high = middle;
    }
    return { kind: 'intra', frames: 1, bits, quantiser: high, tolerance: Infinity, fullness, capacity };
  }

  /** For the picture that holds `frames` frames from `index` on. */
  interBudget(state: RateState, index: number, frames: number): Budget {
    const { bitsPerFrame, capacity, highestQuantiser } = this;
    const { fullness, complexity } = state;
    const remaining = this.format.frameCount - index;
    // The buffer should be empty again within its own length, and by the end of the clip.
    const horizon = Math.max(frames, Math.min(remaining, capacity / bitsPerFrame));
    const perFrame = Math.max(bitsPerFrame - fullness / horizon, bitsPerFrame / 4);
    const modelled = complexity === undefined ? state.quantiser : complexity / perFrame;
    const limited = clamp(modelled, state.quantiser / LARGEST_CHANGE, state.quantiser * LARGEST_CHANGE);
    const quantiser = clamp(limited, 1, highestQuantiser);

    // Once the quantiser can do no more, skipping must also empty the buffer in time.
    const room =
      quantiser < highestQuantiser ? capacity : Math.min(capacity, ((remaining - frames) * bitsPerFrame) / 2);
    const kind = fullness > room ? 'skipped' : 'inter';
    const tolerance = kind === 'inter' ? horizon * bitsPerFrame : Infinity;
    return { kind, frames, bits: frames * perFrame, quantiser, tolerance, fullness, capacity };
  }

  /** `factor` is the mean of the corrections within the picture. */
  after(state: RateState, budget: Budget, bits: number, factor: number): RateState {
    const fullness = Math.max(state.fullness + bits - budget.frames * this.bitsPerFrame, -this.capacity);
    const sent = { ...state, fullness, bitsSent: state.bitsSent + bits };
    const quantiser = Math.min(factor * budget.quantiser, this.highestQuantiser);
    if (budget.kind !== 'inter') return state.complexity === undefined ? { ...sent, quantiser } : sent;
    const latest = (bits * quantiser) / budget.frames;
    const before = state.complexity ?? latest;
    return { ...sent, quantiser, complexity: before + LEARNING_RATE * (latest - before) };
  }

  /** A warning, if the whole stream has missed the rate. */
  verdict({ bitsSent }: RateState): string[] {
    const { kbps } = this.settings;
    const ratio = bitsSent / (this.bitsPerFrame * this.format.frameCount);
    if (Math.abs(ratio - 1) <= TOLERATED_MISS) return [];
    const cause =
      ratio > 1
        ? 'the clip is too short, large or busy for so few bits'
        : 'the clip is too short or too plain to use so many bits';
    return [`The stream has ${(ratio * kbps).toFixed(1)} kbit/s, and not ${kbps}: ${cause}`];
  }
}

/** The factor on the planned quantisers for the rest of a picture, of which the part `done` has taken `bits`. */
export function correction(budget: Budget, bits: number, done: number): number {
  return clamp(1 + (bits - done * budget.bits) / budget.tolerance, 0.5, 2);
}
