/** The inner nodes of a mesh as one layer for each level (Hu, section 5.3.3). The reader triangulates them again. */
import { InputError } from '../../../input-error.ts';
import type { Point } from '../../../picture/geometry.ts';
import { codeGolomb, layerReader, writeLayer, type Decide } from '../vector-coding.ts';
import { LEVELS, type MeshDesign, type MeshNode } from './mesh.ts';
import type { Edge } from './triangulate.ts';

/** Also the most edges. */
export const MOST_NODES = 2048;
const ORIGIN: Point = { x: 0, y: 0 };
const NOTHING: MeshDesign = { nodes: [], edges: [] };

/** From the top left, always on to the nearest node by city-block distance. Ties go to the lesser y, and then x. */
export function inCodingOrder({ nodes, edges }: MeshDesign): MeshDesign {
  const waiting = nodes.toSorted((a, b) => a.y - b.y || a.x - b.x);
  const ordered: MeshNode[] = [];
  while (waiting.length > 0) {
    const last = ordered.at(-1) ?? ORIGIN;
    const distances = waiting.map(({ x, y }) => Math.abs(x - last.x) + Math.abs(y - last.y));
    ordered.push(...waiting.splice(distances.indexOf(Math.min(...distances)), 1));
  }
  const renumbered = edges.map((edge): Edge => {
    const [a, b] = edge.map((end) => ordered.indexOf(nodes[end]));
    return a < b ? [a, b] : [b, a];
  });
  return { nodes: ordered, edges: renumbered.sort((a, b) => a[0] - b[0] || a[1] - b[1]) };
}

/** The lengths of the runs of members and of others, in turn, starting with members. */
export function runsOf(isMember: readonly boolean[]): number[] {
  const runs = [0];
  for (const member of isMember) {
    if (member !== (runs.length % 2 === 1)) runs.push(0);
    runs[runs.length - 1]++;
  }
  return runs;
}

function codeCount(decide: Decide, count: number, order: number, most: number): number {
  const coded = codeGolomb(decide, count, order);
  if (coded > most) throw new InputError(`its mesh has a count of ${coded} where at most ${most} can be`);
  return coded;
}

function codeMembership(decide: Decide, count: number, isMember: readonly boolean[]): boolean[] {
  const runs = runsOf(isMember);
  const coded: boolean[] = [];
  for (let run = 0; coded.length < count; run++) {
    // Only the first run can be empty.
    const least = Math.sign(run);
    const length =
      least + codeCount(decide, (runs.at(run) ?? least) - least, 0, count - coded.length - least);
    coded.push(...new Array<boolean>(length).fill(run % 2 === 0));
  }
  return coded;
}

function codeDifference(decide: Decide, value: number, order: number): number {
  const size = codeGolomb(decide, Math.abs(value), order);
  return size > 0 && decide(value < 0) ? -size : size;
}

/** A design as far as the layers so far give it. Nodes of finer levels are gaps. */
interface Known {
  nodes: (MeshNode | undefined)[];
  edges: Edge[];
}

/** The thesis does not send them, but a decoder cannot triangulate without. Ends count the nodes of level 0 only. */
function codeEdges(decide: Decide, sent: MeshDesign, base: readonly number[]): Edge[] {
  const edges: Edge[] = [];
  const count = codeCount(decide, sent.edges.length, 4, base.length > 1 ? MOST_NODES : 0);
  for (let index = 0, from = 0; index < count; index++) {
    const [a, b] = sent.edges.at(index)?.map((end) => base.indexOf(end)) ?? [0, 0];
    from += codeCount(decide, a - from, 0, base.length - 2 - from);
    edges.push([base[from], base[from + 1 + codeCount(decide, b - from - 1, 1, base.length - 2 - from)]]);
  }
  return edges;
}

function codeLevel(decide: Decide, known: Known, sent: MeshDesign, level: number): void {
  if (level === 0)
    known.nodes = new Array<undefined>(codeCount(decide, sent.nodes.length, 6, MOST_NODES)).fill(undefined);
  const open = known.nodes.flatMap((node, index) => (node ? [] : index));
  const isMember =
    level === LEVELS - 1
      ? open.map(() => true)
      : codeMembership(
          decide,
          open.length,
          open.map((index) => sent.nodes.at(index)?.level === level),
        );
  const members = open.filter((_, k) => isMember[k]);
  for (const index of members) {
    const before = known.nodes.findLast((node, earlier) => earlier < index && node) ?? ORIGIN;
    const { x, y } = sent.nodes.at(index) ?? before;
    const order = level === 0 ? 4 : 3;
    known.nodes[index] = {
      x: before.x + codeDifference(decide, x - before.x, order),
      y: before.y + codeDifference(decide, y - before.y, order),
      level,
    };
  }
  if (level === 0) known.edges = codeEdges(decide, sent, members);
}

/** The design must be in coding order. */
export function writeDesign(design: MeshDesign): Uint8Array[] {
  const known: Known = { nodes: [], edges: [] };
  return Array.from({ length: LEVELS }, (_, level) =>
    writeLayer((decide) => codeLevel(decide, known, design, level)),
  );
}

/** Any number of the first layers gives the nodes of as many levels. */
export function readDesign(layers: readonly Uint8Array[]): MeshDesign {
  const known: Known = { nodes: [], edges: [] };
  layers.slice(0, LEVELS).forEach((bytes, level) => codeLevel(layerReader(bytes), known, NOTHING, level));
  return closeGaps(known);
}

/** All levels in one piece, for a stream that never drops any. `sent` is left out when reading. */
export function codeWholeDesign(decide: Decide, sent = NOTHING): MeshDesign {
  const known: Known = { nodes: [], edges: [] };
  for (let level = 0; level < LEVELS; level++) codeLevel(decide, known, sent, level);
  return closeGaps(known);
}

function closeGaps(known: Known): MeshDesign {
  const nodes = known.nodes.filter((node) => node !== undefined);
  const rankOf = (index: number): number => known.nodes.slice(0, index).filter(Boolean).length;
  return { nodes, edges: known.edges.map(([from, to]) => [rankOf(from), rankOf(to)]) };
}
