/** Y4M that can be read only once, from its start. */
import { concatenate } from '../core/entropy/bits.ts';
import { checkFrameCount, type FrameRate } from '../core/picture/clip.ts';
import { memorySource, type ByteSource } from './byte-source.ts';
import { DEFAULT_FRAME_RATE } from './footage.ts';
import { frameConverter } from './pixels/convert.ts';
import { frameBytes } from './pixels/layout.ts';
import type { Matrix } from './pixels/matrix.ts';
import { checkStart, planSelection, type Selection } from './selection.ts';
import { describeEnding, findFrame, LONGEST_LINE, readY4mHeader } from './y4m-syntax.ts';
import { describeHeader, y4mFrame, y4mHeader } from './y4m.ts';

/** Bytes that arrive in pieces of any length. */
export class Pipe {
  private waiting: Uint8Array = new Uint8Array();
  private readonly pieces: AsyncIterator<Uint8Array>;

  constructor(
    readonly name: string,
    pieces: AsyncIterable<Uint8Array>,
  ) {
    this.pieces = pieces[Symbol.asyncIterator]();
  }

  /** At least `length` of the next bytes, unless the pipe ends first. They stay in the pipe. */
  async peek(length: number): Promise<ByteSource> {
    const held = [this.waiting];
    for (let total = this.waiting.length; total < length;) {
      const piece = await this.pieces.next();
      if (piece.done) break;
      held.push(piece.value);
      total += piece.value.length;
    }
    if (held.length > 1) this.waiting = concatenate(held);
    return memorySource(this.name, this.waiting);
  }

  skip(length: number): void {
    this.waiting = this.waiting.subarray(length);
  }

  /** All that is left. */
  async *[Symbol.asyncIterator](): AsyncGenerator<Uint8Array> {
    while ((await this.peek(1)).size > 0) {
      const piece = this.waiting;
      this.skip(piece.length);
      yield piece;
    }
  }

  async close(): Promise<void> {
    await this.pieces.return?.();
  }
}

/** What the producer of a pipe knows, and the Y4M header does not say. */
export interface Background {
  readonly frameRate?: FrameRate;
  readonly matrix?: Matrix;
}

/** Hands the selection to `keep` as Y4M, reads no further than its last frame, and gives the notes on it. */
export async function selectFromPipe(
  pipe: Pipe,
  selection: Selection,
  keep: (bytes: Uint8Array) => void,
  background: Background = {},
): Promise<string[]> {
  const stated = readY4mHeader(await pipe.peek(LONGEST_LINE));
  const frameRate = background.frameRate ?? stated.frameRate;
  const header = { ...stated, frameRate, layout: { ...stated.layout, matrix: background.matrix } };
  const plan = planSelection({ ...header, frameRate: frameRate ?? DEFAULT_FRAME_RATE }, selection);
  const notes = plan.annotate(describeHeader(header));
  const convert = frameConverter(header, header.layout);
  const length = frameBytes(header, header.layout);
  pipe.skip(header.length);
  keep(y4mHeader(plan));

  for (let index = 0, kept = 0; kept < plan.frames; index++) {
    const ahead = await pipe.peek(LONGEST_LINE + length);
    const samples = findFrame(ahead, 0, length);
    if (typeof samples !== 'number') {
      notes.unshift(...describeEnding(pipe.name, samples, index));
      checkStart(plan, index);
      break;
    }
    if (index === plan.original(kept)) {
      checkFrameCount(++kept, pipe.name);
      keep(y4mFrame(plan.reframe(convert(ahead.read(samples, length)))));
    }
    pipe.skip(samples + length);
  }
  return notes;
}
