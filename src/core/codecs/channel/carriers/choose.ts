import { h261Standard } from '../../h261/codec.ts';
import { GROUP_LENGTH, macroblockAt, START_CODE_ZEROS as H261_ZEROS } from '../../h261/headers.ts';
import { h263Standard } from '../../h263/decoder.ts';
import { readPreamble } from '../../h263/experiments/preamble.ts';
import { START_CODE_ZEROS as H263_ZEROS } from '../../h263/syntax/segments.ts';
import type { Layout } from '../../hybrid/layout.ts';
import type { Carrier } from '../carrier.ts';
import { hybridCarrier } from './hybrid.ts';
import { layeredCarrier } from './layered.ts';
import { mpegCarrier } from './mpeg.ts';

/** More zero bytes than any start code has, with its padding. */
const GAP_BYTES = 6;
/** After two zero bytes, this completes the code that ends a sequence. */
const END_OF_SEQUENCE = 0xfc;

/** To H.263's arithmetic decoder any bits are valid, so a start code must stop it at a gap (textbook, 17.5.2.1). */
function endSlicesAtGaps(stream: Uint8Array): Uint8Array {
  const marked = stream.slice();
  for (let at = 0, zeros = 0; at < stream.length; at++) {
    zeros = stream[at] === 0 ? zeros + 1 : 0;
    if (zeros === GAP_BYTES) marked[at - GAP_BYTES + 3] = END_OF_SEQUENCE;
  }
  return marked;
}

function groupOf(layout: Layout, index: number): number {
  let place = 0;
  while (macroblockAt(layout, Math.floor(place / GROUP_LENGTH), place % GROUP_LENGTH) !== index) place++;
  return Math.floor(place / GROUP_LENGTH);
}

export function carrierOf(codec: string, stream: Uint8Array, baseOnly: boolean): Carrier {
  switch (codec) {
    case 'h261':
      return hybridCarrier(stream, { standard: h261Standard, startCodeZeros: H261_ZEROS, sliceOf: groupOf });
    case 'h263':
      return hybridCarrier(stream, {
        standard: h263Standard(readPreamble(stream)),
        startCodeZeros: H263_ZEROS,
        markGaps: endSlicesAtGaps,
      });
    case 'layered':
      return layeredCarrier(stream, baseOnly);
    default:
      return mpegCarrier(stream);
  }
}
