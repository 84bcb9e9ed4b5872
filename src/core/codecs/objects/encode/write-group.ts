import { ArithmeticEncoder } from '../../../entropy/arithmetic.ts';
import { BitWriter, concatenate } from '../../../entropy/bits.ts';
import { Writer } from '../../../entropy/two-way.ts';
import { withContext } from '../../../input-error.ts';
import { writePacket } from '../../container.ts';
import {
  codeGroup,
  type DecodedFrame,
  type GroupSource,
  type Memory,
  type Models,
  type Port,
} from '../code-group.ts';
import { writeHeader, type Header } from '../header.ts';
import type { Group } from '../schedule.ts';

/** The group's packets, after the stream's header if it is the first. */
export function writeGroup(
  header: Header,
  models: Models,
  before: Memory,
  group: Group,
  source: GroupSource,
): { frames: DecodedFrame[]; memory: Memory; bytes: Uint8Array } {
  const pieces = group.first === 0 ? [writeHeader(header)] : [];
  const port: Port = (frame, _layer, code) => {
    const output = new BitWriter();
    const coder = new ArithmeticEncoder(output);
    const result = withContext(`Frame ${frame} cannot be coded`, () => code(new Writer(coder)));
    coder.finish();
    const packet = writePacket(output.finish());
    pieces.push(packet);
    return [result, packet.length];
  };
  return { ...codeGroup(port, header, models, before, group, source), bytes: concatenate(pieces) };
}
