/** A decoded frame as the lab wants it: composed, and with its bits sorted by kind. */
import type { BitsByKind, CodedFrame } from '../../method/codec.ts';
import type { DecodedFrame } from './code-group.ts';
import { compose } from './compose/paint.ts';
import type { Header } from './header.ts';

/** `headerBytes` are those of the stream's header, which count towards the first frame. */
function bitsOf({ index, base, sprite, bytes, baseBits }: DecodedFrame, headerBytes: number): BitsByKind {
  const motion = base.reduce((sum, { bits }) => sum + bits.motion, sprite?.bits.view ?? 0);
  const texture = base.reduce((sum, { bits }) => sum + bits.texture, 0);
  const panorama = sprite?.bits.panorama ?? 0;
  return {
    motion,
    shape: baseBits - motion - texture - panorama,
    texture,
    sprite: panorama,
    enhancement: 8 * bytes.enhancement,
    header: 8 * (bytes.base + (index === 0 ? headerBytes : 0)) - baseBits,
  };
}

export function present(
  frame: DecodedFrame,
  { format, scene }: Header,
  headerBytes: number,
): Required<Omit<CodedFrame, 'readings'>> {
  return { index: frame.index, ...compose(frame, format, scene), bitsBy: bitsOf(frame, headerBytes) };
}
