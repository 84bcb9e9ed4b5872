/**
 * Annex E: the same syntax elements through an arithmetic coder, which starts afresh in every segment.
 * With `Statistics` the frequencies learn, which is Mulroy's experiment (section 4.2.3) and not H.263.
 */
import { ArithmeticDecoder, ArithmeticEncoder, MAX_TOTAL } from '../../../entropy/arithmetic.ts';
import type { BitReader, BitWriter } from '../../../entropy/bits.ts';
import type { CodeWordLog } from '../../hybrid/syntax/code-words.ts';
import type { SymbolReader, SymbolWriter, SyntaxElement } from '../../hybrid/syntax/element.ts';

/** After so many zeros a one is put in, so that no start code can arise (E.5). */
const LONGEST_ZERO_RUN = 14;

/** A symbol that was seen adds this to its count. The fixed counts then weigh as much as 256 symbols. */
const INCREMENT = 16;
const PRIOR_DIVISOR = 4;

function fixedFrequencies({ name, frequencies }: SyntaxElement): readonly number[] {
  if (!frequencies) throw new Error(`${name} has no model for arithmetic coding`);
  return frequencies;
}

/** Divides every count, and leaves each at least 1. */
function scaledDown(frequencies: readonly number[], divisor: number): number[] {
  const scaled = frequencies.map(() => 0);
  for (let i = scaled.length - 2; i >= 0; i--) {
    scaled[i] = scaled[i + 1] + Math.ceil((frequencies[i] - frequencies[i + 1]) / divisor);
  }
  return scaled;
}

export class Statistics {
  readonly learnt = new Map<SyntaxElement, number[]>();

  constructor(earlier: ReadonlyMap<SyntaxElement, readonly number[]> = new Map()) {
    for (const [element, frequencies] of earlier) this.learnt.set(element, [...frequencies]);
  }

  frequenciesOf(element: SyntaxElement): number[] {
    let frequencies = this.learnt.get(element);
    if (!frequencies)
      this.learnt.set(element, (frequencies = scaledDown(fixedFrequencies(element), PRIOR_DIVISOR)));
    return frequencies;
  }

  learn(element: SyntaxElement, symbol: number): void {
    const frequencies = this.frequenciesOf(element);
    for (let i = 0; i <= symbol; i++) frequencies[i] += INCREMENT;
    if (frequencies[0] > MAX_TOTAL) this.learnt.set(element, scaledDown(frequencies, 2));
  }
}

export class ArithmeticWriter implements SymbolWriter {
  private readonly coder = new ArithmeticEncoder(this);
  private readonly start: number;
  private zeros = 0;

  constructor(
    private readonly bits: BitWriter,
    private readonly statistics?: Statistics,
  ) {
    this.start = bits.position;
  }

  /** It counts the bits that the coder still owes, and not those that were stuffed. */
  get position(): number {
    return this.start + this.coder.position;
  }

  write(element: SyntaxElement, symbol: number): void {
    const frequencies = this.statistics?.frequenciesOf(element) ?? fixedFrequencies(element);
    this.coder.narrow(frequencies[symbol + 1], frequencies[symbol], frequencies[0]);
    this.statistics?.learn(element, symbol);
  }

  writeBit(bit: number): void {
    if (this.zeros === LONGEST_ZERO_RUN) this.writeRaw(1);
    this.writeRaw(bit);
  }

  finish(): void {
    this.coder.finish();
  }

  private writeRaw(bit: number): void {
    this.bits.writeBit(bit);
    this.zeros = bit ? 0 : this.zeros + 1;
  }
}

export class ArithmeticReader implements SymbolReader {
  private readonly coder: ArithmeticDecoder;
  private readonly start: number;
  private zeros = 0;
  /** For the log: the bits so far, less the stuffed ones. */
  private readonly digits: number[] = [];

  constructor(
    private readonly bits: BitReader,
    private readonly statistics?: Statistics,
    private readonly log?: CodeWordLog,
  ) {
    this.start = bits.position;
    this.coder = new ArithmeticDecoder(this);
  }

  get position(): number {
    return this.start + this.coder.position;
  }

  get remaining(): number {
    return this.bits.remaining;
  }

  read(element: SyntaxElement): number {
    const { coder } = this;
    const frequencies = this.statistics?.frequenciesOf(element) ?? fixedFrequencies(element);
    const total = frequencies[0];
    const target = coder.target(total);
    let symbol = 0;
    while (frequencies[symbol + 1] > target) symbol++;
    const from = frequencies[symbol + 1];
    const to = frequencies[symbol];
    const before = coder.position;
    coder.narrow(from, to, total);
    this.log?.add(element, symbol, this.start + before, this.digits.slice(before, coder.position).join(''), [
      from / total,
      to / total,
    ]);
    this.statistics?.learn(element, symbol);
    return symbol;
  }

  readBit(): number {
    if (this.zeros === LONGEST_ZERO_RUN) {
      this.bits.readBit();
      this.zeros = 0;
    }
    const bit = this.bits.readBit();
    this.zeros = bit ? 0 : this.zeros + 1;
    if (this.log) this.digits.push(bit);
    return bit;
  }
}
