/** What a plane may be predicted from. */
import { MID_GREY } from '../../../picture/picture.ts';
import { Mode } from './field.ts';
import { componentMasks, type ObjectPlane } from './plane.ts';

export interface References {
  /** The object's plane in the anchor before. */
  readonly forward?: ObjectPlane;
  /** Its plane in the anchor after. Without `between`, a picture of this very instant: the sprite, or the base layer. */
  readonly backward?: ObjectPlane;
  /** For a B-plane: the frames since the anchor before, and from that anchor to the next. */
  readonly between?: { readonly since: number; readonly span: number };
  /** 1 if interpolation rounds halves down. Anchors take turns, or long chains of prediction would brighten. */
  readonly roundsDown: number;
}

/** In the order in which the stream asks for them. */
export function modesFor({ forward, backward, between }: References, fourVectors: boolean): Mode[] {
  const offered: [Mode, unknown][] = [
    [Mode.direct, between && forward && backward],
    [Mode.forward, forward],
    [Mode.backward, backward],
    [Mode.both, forward && backward],
    [Mode.four, forward && !between && fourVectors],
    [Mode.intra, true],
  ];
  return offered.filter(([, isOffered]) => isOffered).map(([mode]) => mode);
}

/** The references as they would be without padding: mid-grey outside the object. */
export function withoutPadding(references: References): References {
  const bare = (plane?: ObjectPlane): ObjectPlane | undefined => {
    if (!plane) return undefined;
    const masks = componentMasks(plane.mask, plane.samples.length);
    const samples = plane.samples.map((component, c) => ({
      ...component,
      data: component.data.map((sample, i) => (masks[c].data[i] ? sample : MID_GREY)),
    }));
    return { ...plane, samples };
  };
  const { forward, backward, between } = references;
  return { ...references, forward: bare(forward), backward: between ? bare(backward) : backward };
}
