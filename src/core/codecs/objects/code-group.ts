/** An anchor and the frames before it, through the base layer and the enhancement layer. It serves to write and to read. */
import type { TwoWay } from '../../entropy/two-way.ts';
import {
  codeFrame,
  createFrameModels,
  type CodedObject,
  type CodedPlanes,
  type FrameModels,
  type FrameSource,
  type FrameTask,
} from './code-frame.ts';
import type { Header } from './header.ts';
import { BACKGROUND, planeOf, type ObjectPlane } from './plane/plane.ts';
import { doubled } from './plane/warp.ts';
import { baseSize, codingOrder, layersOf, type Group, type LayerName } from './schedule.ts';
import {
  codeSprite,
  createSpriteModels,
  type CodedSprite,
  type SpriteModels,
  type SpriteSource,
} from './sprite/code-sprite.ts';

/** The statistics that carry over. Each layer has its own, so that the base decodes alone. Coding changes them in place. */
export interface Models extends Readonly<Record<LayerName, FrameModels>> {
  readonly sprite: SpriteModels;
}

export function createModels(): Models {
  return { base: createFrameModels(), enhancement: createFrameModels(), sprite: createSpriteModels() };
}

/** What later frames need of the last anchor. */
export interface Memory {
  readonly anchors: number;
  readonly base: readonly ObjectPlane[];
  readonly enhancement: readonly ObjectPlane[];
  readonly sprite?: CodedSprite;
}

export const NO_MEMORY: Memory = { anchors: 0, base: [], enhancement: [] };

/** The way to the stream: it lets `code` write or read one packet, and gives the packet's size in bytes. */
export type Port = <Result>(
  frame: number,
  layer: LayerName,
  code: (io: TwoWay) => Result,
) => [Result, number];

/** What only the encoder knows. */
export interface GroupSource {
  frame(index: number, layer: LayerName): FrameSource;
  sprite(index: number): SpriteSource;
}

/** All that a decoder learns about a frame. */
export interface DecodedFrame {
  readonly index: number;
  /** At full size, from back to front. */
  readonly planes: readonly ObjectPlane[];
  /** The same from the base layer alone. */
  readonly basePlanes: readonly ObjectPlane[];
  /** What else is known of the background: the sprite, or the next anchor's plane. */
  readonly behind?: ObjectPlane;
  /** The base layer has nothing new for this frame. */
  readonly isHeld: boolean;
  readonly base: readonly CodedObject[];
  readonly enhancement: readonly CodedObject[];
  readonly sprite?: CodedSprite;
  readonly bytes: Readonly<Record<LayerName, number>>;
  /** Those of the base layer's symbols. */
  readonly baseBits: number;
}

interface BaseFrame extends CodedPlanes {
  readonly sprite?: CodedSprite;
  readonly bits: number;
}

/** Gives the frames in display order. */
export function codeGroup(
  port: Port,
  header: Header,
  models: Models,
  before: Memory,
  group: Group,
  source?: GroupSource,
): { frames: DecodedFrame[]; memory: Memory } {
  const { format, tools } = header;
  const isSpatial = tools.enhancement === 'spatial';
  const shown = (plane: ObjectPlane): ObjectPlane => (isSpatial ? doubled(plane) : plane);
  let after = before;

  function timingOf(index: number): Pick<FrameTask, 'between' | 'roundsDown'> {
    if (index === group.anchor) return { roundsDown: before.anchors & 1 };
    return {
      roundsDown: 0,
      between: { since: index - group.first + 1, span: group.anchor - group.first + 1 },
    };
  }

  function codeBase(io: TwoWay, index: number): BaseFrame {
    const size = baseSize(header);
    const sprite =
      tools.background === 'planes'
        ? undefined
        : codeSprite(io, models.sprite, tools, size, after.sprite, source?.sprite(index));
    const task = {
      ...timingOf(index),
      size,
      forward: before.base,
      backward: index !== group.anchor ? after.base : sprite?.view ? [sprite.view] : [],
      ready: tools.background === 'sprite' ? sprite?.view : undefined,
    };
    return {
      ...codeFrame(io, models.base, tools, task, source?.frame(index, 'base')),
      sprite,
      bits: io.position,
    };
  }

  /** In space it predicts from its own last anchor and from the enlarged base; in time, from the anchors on both sides. */
  function codeEnhancement(io: TwoWay, index: number, base: readonly ObjectPlane[]): CodedPlanes {
    const only = { number: tools.enhanced, others: base.filter(({ number }) => number !== BACKGROUND) };
    const references = isSpatial
      ? { roundsDown: before.anchors & 1, forward: before.enhancement, backward: base }
      : { ...timingOf(index), forward: before.base, backward: after.base };
    return codeFrame(
      io,
      models.enhancement,
      tools,
      { ...references, size: format, only },
      source?.frame(index, 'enhancement'),
    );
  }

  const frames = codingOrder(group).map((index): DecodedFrame => {
    const layers = layersOf(tools, index === group.anchor);
    const [base, baseBytes] = layers.includes('base')
      ? port(index, 'base', (io) => codeBase(io, index))
      : [undefined, 0];
    const planes = (base?.planes ?? before.base).map(shown);
    const [enhanced, enhancedBytes] = layers.includes('enhancement')
      ? port(index, 'enhancement', (io) => codeEnhancement(io, index, planes))
      : [undefined, 0];
    if (base && index === group.anchor) {
      after = {
        anchors: before.anchors + 1,
        base: base.planes,
        enhancement: enhanced?.planes ?? [],
        sprite: base.sprite,
      };
    }
    const behind = (base ?? before).sprite?.view ?? (base ? undefined : planeOf(after.base, BACKGROUND));
    return {
      index,
      planes: enhanced
        ? [...planes.filter(({ number }) => number !== tools.enhanced), ...enhanced.planes].sort(
            (a, b) => a.number - b.number,
          )
        : planes,
      basePlanes: planes,
      behind: behind && shown(behind),
      isHeld: !base,
      base: base?.coded ?? [],
      enhancement: enhanced?.coded ?? [],
      sprite: base?.sprite,
      bytes: { base: baseBytes, enhancement: enhancedBytes },
      baseBits: base?.bits ?? 0,
    };
  });
  return { frames: frames.sort((a, b) => a.index - b.index), memory: after };
}
