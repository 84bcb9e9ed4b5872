/**
 * The step of each object's quantiser: fixed, or steered to a bit rate. Each object with a share of the rate has an
 * account of its own, and all the others have one between them.
 */
import { InputError } from '../../../input-error.ts';
import { framesPerSecond, type ClipFormat } from '../../../picture/clip.ts';
import { clamp } from '../../../picture/geometry.ts';
import { bitsOfObject } from '../code-frame.ts';
import type { DecodedFrame } from '../code-group.ts';
import { parseObjectList } from '../object-list.ts';
import { objectsParams, type ObjectsSettings } from '../params.ts';
import { COARSEST_STEP } from '../plane/code-plane.ts';
import { BACKGROUND } from '../plane/plane.ts';

const OTHERS = -1;
const FIRST_STEP = 16;
/** A debt or a saving is worked off over this many seconds, or by the end of the clip. */
const HORIZON = 2;
/** The first frame may take the bits of this many frames, but no more than this part of the clip's. */
const FIRST_FRAME = { frames: 8, part: 0.3 };
/** From one group to the next, a step changes by at most this factor. */
const STEEPEST_CHANGE = 1.25;
/** The weight of the newest group in an account's complexity. */
const NEWEST = 0.35;
const MISS_TO_REPORT = 0.1;

interface Account {
  readonly step: number;
  /** The bits that it has been given and has not spent. */
  readonly balance: number;
  /** Bits per frame times the step, which changes little when the step does. */
  readonly complexity?: number;
}

export type Accounts = ReadonlyMap<number, Account>;

export class RateControl {
  private readonly quantisers: Map<number, number>;
  private readonly shares: Map<number, number>;
  private readonly bitsPerFrame: number;

  constructor(
    private readonly settings: ObjectsSettings,
    private readonly format: ClipFormat,
  ) {
    this.quantisers = parseObjectList(
      'quantisers',
      settings.quantisers,
      'a quantiser',
      objectsParams.q,
      '1: 4, 2: 20',
    );
    this.shares = parseObjectList(
      'shares',
      settings.shares,
      'a percentage',
      { min: 1, max: 100 },
      '0: 20, 1: 50',
    );
    const total = [...this.shares.values()].reduce((sum, share) => sum + share, 0);
    if (total > 100) throw new InputError(`shares add up to ${total}%, which is more than the whole`);
    this.shares.set(OTHERS, 100 - total);
    this.bitsPerFrame = (1000 * settings.kbps) / framesPerSecond(format.frameRate);
  }

  get isSteering(): boolean {
    return this.settings.kbps > 0;
  }

  /** The objects that the settings in force name. */
  get named(): number[] {
    return [...(this.isSteering ? this.shares : this.quantisers).keys()].filter(
      (number) => number > BACKGROUND,
    );
  }

  stepOf(accounts: Accounts, number: number): number {
    const { q, backgroundQ } = this.settings;
    if (this.isSteering) return accounts.get(this.accountOf(number))?.step ?? FIRST_STEP;
    return 2 * (this.quantisers.get(number) ?? ((number === BACKGROUND && backgroundQ) || q));
  }

  /** The steps with which to try the first frame again, after it took `bits`. */
  afterTrial(accounts: Accounts, frame: DecodedFrame, bits: number): Accounts {
    const { frameCount } = this.format;
    const frames = Math.max(1, Math.min(FIRST_FRAME.frames, FIRST_FRAME.part * frameCount));
    return this.revise(accounts, [frame], bits, ({ step }, income, spent) => ({
      step: clamp((step * spent) / (frames * income), 1, COARSEST_STEP),
      balance: 0,
    }));
  }

  /** Books a group that took `bits`, and sets the steps for the next. */
  afterGroup(accounts: Accounts, frames: readonly DecodedFrame[], bits: number): Accounts {
    const done = frames[frames.length - 1].index + 1;
    const horizon = clamp(
      HORIZON * framesPerSecond(this.format.frameRate),
      1,
      Math.max(1, this.format.frameCount - done),
    );
    return this.revise(accounts, frames, bits, ({ step, complexity: before, ...account }, income, spent) => {
      const balance = account.balance + income * frames.length - spent;
      if (done === 1) return { step, balance };
      const newest = (step * spent) / frames.length;
      const complexity = before === undefined ? newest : before + NEWEST * (newest - before);
      const wanted = complexity / Math.max(1, income + balance / horizon);
      return {
        step: clamp(clamp(wanted, step / STEEPEST_CHANGE, step * STEEPEST_CHANGE), 1, COARSEST_STEP),
        balance,
        complexity,
      };
    });
  }

  /** After the last frame. */
  warnings(bits: number): string[] {
    const { kbps, shares } = this.settings;
    if (!this.isSteering)
      return shares.trim() ? ['Shares of the rate have no effect without a bit rate'] : [];
    const ratio = bits / (this.bitsPerFrame * this.format.frameCount);
    return Math.abs(ratio - 1) > MISS_TO_REPORT
      ? [`The stream has ${(ratio * kbps).toFixed(1)} kbit/s, not the ${kbps} that were asked for`]
      : [];
  }

  private accountOf(number: number): number {
    return this.shares.has(number) ? number : OTHERS;
  }

  /** Objects that are not there leave their shares to those that are. What no plane accounts for is split alike. */
  private revise(
    accounts: Accounts,
    frames: readonly DecodedFrame[],
    bits: number,
    change: (account: Account, income: number, spent: number) => Account,
  ): Accounts {
    const spending = new Map<number, number>();
    const book = (number: number, count: number): void =>
      void spending.set(this.accountOf(number), (spending.get(this.accountOf(number)) ?? 0) + count);
    for (const { base, enhancement, sprite } of frames) {
      for (const coded of [...base, ...enhancement]) book(coded.plane.number, bitsOfObject(coded));
      if (sprite?.bits.panorama) book(BACKGROUND, sprite.bits.panorama);
    }
    const shareOf = (key: number): number => this.shares.get(key) || 1;
    const shared = [...spending.keys()].reduce((sum, key) => sum + shareOf(key), 0);
    const overhead = [...spending.values()].reduce((rest, spent) => rest - spent, bits);
    const revised = new Map(accounts);
    for (const [key, spent] of spending) {
      const part = shareOf(key) / shared;
      revised.set(
        key,
        change(
          accounts.get(key) ?? { step: FIRST_STEP, balance: 0 },
          part * this.bitsPerFrame,
          spent + part * overhead,
        ),
      );
    }
    return revised;
  }
}
