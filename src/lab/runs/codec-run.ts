/** An encoder or a decoder at work. It keeps summaries, bytes and checkpoints; traces are computed again from those. */
import { concatenate } from '../../core/entropy/bits.ts';
import { InputError } from '../../core/input-error.ts';
import type { Codec, CodedUnit, Coder } from '../../core/method/codec.ts';
import { ssim } from '../../core/metrics/ssim.ts';
import type { Clip, ClipFormat } from '../../core/picture/clip.ts';
import type { Point } from '../../core/picture/geometry.ts';
import { pictureBytes, PLANE_NAMES, type Picture } from '../../core/picture/picture.ts';
import { Recorder, type Trace } from '../../core/trace/recorder.ts';
import { y4mFrame, y4mHeader } from '../../media/y4m.ts';
import { summarise, unitsOf } from '../coding.ts';
import type { FrameSummary } from '../summary.ts';
import type { Product, Run, Steps } from './run.ts';

/** What the pictures in a run's checkpoints may take. Short clips get a checkpoint at every frame. */
const CHECKPOINT_BYTES = 16_000_000;

interface Checkpoint {
  /** The frames that the coder has put out. */
  readonly done: number;
  readonly coder: Coder;
}

export class CodecRun implements Run {
  readonly format: ClipFormat;
  readonly firstFrame = 0;
  readonly summaries: FrameSummary[] = [];
  readonly warnings: string[] = [];
  decoderAgrees?: boolean;
  private readonly pieces: Uint8Array[] = [];
  private readonly fingerprints: number[] = [];
  private readonly checkpoints: Checkpoint[];
  private readonly spacing: number;
  /** Just before and after the last traced frame, since the next request is usually for it or the next. */
  private recent: Checkpoint[] = [];
  private fault?: Error;

  /** `source` gives PSNR. With `verifier`, the finished stream is decoded and compared with the encoder's pictures. */
  constructor(
    private readonly coder: Coder,
    private readonly source?: Clip,
    private readonly verifier?: Pick<Codec, 'createDecoder'>,
  ) {
    this.format = coder.format;
    this.spacing = Math.ceil((this.format.frameCount * pictureBytes(this.format)) / CHECKPOINT_BYTES);
    this.checkpoints = [{ done: 0, coder: coder.fork() }];
  }

  *complete(): Steps<void> {
    while (this.advance()) yield;
    if (!this.verifier) return;
    let matches = 0;
    for (const unit of unitsOf(this.verifier.createDecoder(concatenate(this.pieces)))) {
      matches += unit.frames.filter(
        ({ index, picture }) => fingerprint(picture) === this.fingerprints[index],
      ).length;
      yield;
    }
    this.decoderAgrees = matches === this.summaries.length;
  }

  *trace(frame: number, focus: Point): Steps<Trace> {
    const recorder = new Recorder(frame, focus);
    if (frame >= this.summaries.length) {
      while (this.advance(recorder) && frame >= this.summaries.length) yield;
      if (frame >= this.summaries.length) throw new InputError(`The stream has no frame ${frame}`);
      return recorder.finish();
    }
    const start = [...this.checkpoints, ...this.recent]
      .filter(({ done }) => done <= frame)
      .reduce((latest, checkpoint) => (checkpoint.done > latest.done ? checkpoint : latest));
    const coder = start.coder.fork();
    for (let before = start; ; yield) {
      const done = before.done + (coder.next(recorder)?.frames.length ?? Infinity);
      this.recent = [before, { done, coder: coder.fork() }];
      if (done > frame) return recorder.finish();
      before = this.recent[1];
    }
  }

  *save(product: Product): Steps<Uint8Array[]> {
    if (product === 'stream') {
      while (this.advance()) yield;
      return this.pieces;
    }
    const pieces = [y4mHeader(this.format)];
    for (const unit of unitsOf(this.checkpoints[0].coder.fork())) {
      pieces.push(...unit.frames.map((frame) => y4mFrame(frame.picture)));
      yield;
    }
    return pieces;
  }

  /** Codes one more unit. False at the end. */
  private advance(recorder?: Recorder): boolean {
    const unit = this.nextUnit(recorder);
    if (!unit) return false;
    this.pieces.push(unit.bytes);
    this.warnings.push(...(unit.warnings ?? []));
    for (const frame of unit.frames) {
      const summary = summarise(frame, this.source);
      const isMeasured = this.source && summary.mseY !== undefined;
      const ssimY = isMeasured ? ssim(this.source.frame(frame.index).y, frame.picture.y) : undefined;
      this.summaries.push({ ...summary, ssimY });
      if (this.verifier) this.fingerprints.push(fingerprint(frame.picture));
    }
    const done = this.summaries.length;
    if (done >= this.checkpoints[this.checkpoints.length - 1].done + this.spacing) {
      this.checkpoints.push({ done, coder: this.coder.fork() });
    }
    return true;
  }

  /** A coder that has thrown is in no state to go on, so its error is repeated. */
  private nextUnit(recorder?: Recorder): CodedUnit | undefined {
    if (this.fault) throw this.fault;
    try {
      return this.coder.next(recorder);
    } catch (error) {
      if (error instanceof Error) this.fault = error;
      throw error;
    }
  }
}

/** FNV-1a over all samples. */
function fingerprint(picture: Picture): number {
  let hash = 0x811c9dc5 | 0;
  for (const name of PLANE_NAMES) {
    const { data } = picture[name];
    for (let i = 0; i < data.length; i++) hash = Math.imul(hash ^ data[i], 0x01000193);
  }
  return hash;
}
