/** What a link does to the bits on it: Gilbert's chain of a good and a bad state, for single bits and for packets. */

/** Bit positions: the first, and the one after the last. */
export interface Span {
  readonly start: number;
  readonly end: number;
}

export interface Link {
  /** The share of packets that are lost, and the bytes in each. */
  readonly loss: number;
  readonly packet: number;
  /** The share of bits that are inverted. */
  readonly bitErrors: number;
  /** The mean length of the bad state, in packets or in bits. At 1 every event is independent. */
  readonly burst: number;
  readonly seed: number;
}

export interface Damage {
  readonly erased: readonly Span[];
  readonly flipped: readonly number[];
}

/** Independent sequences of draws from one seed. */
const Draws = { packets: 0, bits: 1, coins: 2 } as const;
const DRAWS_PER_SEED = 3;

function scramble(value: number): number {
  const once = Math.imul(value ^ (value >>> 16), 0x7feb352d);
  const twice = Math.imul(once ^ (once >>> 15), 0x846ca68b);
  return twice ^ (twice >>> 16);
}

/** A number in [0, 1) for each place. It does not depend on the rate, so a higher rate only adds to the damage. */
function drawsOf(seed: number, purpose: number): (place: number) => number {
  const key = scramble(DRAWS_PER_SEED * seed + purpose + 1);
  return (place) => (scramble(scramble(place) ^ key) >>> 0) / 0x100000000;
}

/** The places, of `count`, at which the chain is in its bad state. In the long run their share is `share`. */
function badPlaces(count: number, share: number, burst: number, draw: (place: number) => number): number[] {
  const stays = Math.max(share, 1 - 1 / burst);
  const enters = share < 1 ? (share * (1 - stays)) / (1 - share) : 1;
  const places: number[] = [];
  for (let place = 0, chance = share; share > 0 && place < count; place++) {
    const isBad = draw(place) < chance;
    if (isBad) places.push(place);
    chance = isBad ? stays : enters;
  }
  return places;
}

/** Within a burst the link carries noise, so half of the bits are right by chance. */
function flippedBits(count: number, { bitErrors, burst, seed }: Link): number[] {
  const draw = drawsOf(seed, Draws.bits);
  if (burst === 1) return badPlaces(count, bitErrors, burst, draw);
  const coin = drawsOf(seed, Draws.coins);
  return badPlaces(count, 2 * bitErrors, burst, draw).filter((place) => coin(place) < 0.5);
}

/** Sends the bits of `spans`, which are in order, one after the other. A packet may hold the end of one and the start of the next. */
export function transmit(spans: readonly Span[], link: Link): Damage {
  const total = spans.reduce((sum, { start, end }) => sum + end - start, 0);
  const size = 8 * link.packet;
  const packets = badPlaces(
    Math.ceil(total / size),
    link.loss,
    link.burst,
    drawsOf(link.seed, Draws.packets),
  );
  const lost = packets.map((packet) => ({ start: packet * size, end: (packet + 1) * size }));
  const flips = flippedBits(total, link).map((start) => ({ start, end: start + 1 }));
  return { erased: placedIn(spans, lost), flipped: placedIn(spans, flips).map(({ start }) => start) };
}

/** From positions on the link to positions in the stream. */
function placedIn(spans: readonly Span[], pieces: readonly Span[]): Span[] {
  const placed: Span[] = [];
  let [sent, next] = [0, 0];
  for (const { start, end } of spans) {
    const shift = start - sent;
    sent += end - start;
    for (; next < pieces.length && pieces[next].start < sent; next++) {
      const piece = {
        start: Math.max(start, pieces[next].start + shift),
        end: Math.min(end, pieces[next].end + shift),
      };
      if (piece.end > piece.start) placed.push(piece);
      if (pieces[next].end > sent) break;
    }
  }
  return placed;
}

export function holds({ start, end }: Span, position: number): boolean {
  return position >= start && position < end;
}

export function flipBit(bytes: Uint8Array, position: number): void {
  bytes[position >>> 3] ^= 0x80 >> (position & 7);
}

/** Zeros stand for what never came, so that all other bits keep their places. */
export function eraseBits(bytes: Uint8Array, { start, end }: Span): void {
  for (let position = start; position < end; position++) bytes[position >>> 3] &= ~(0x80 >> (position & 7));
}
