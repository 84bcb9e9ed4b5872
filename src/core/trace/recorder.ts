/**
 * A trace explains one frame: ordered stages, the layers that they show, and sections about one block.
 * The code that does the work fills it in when it is given a recorder, and does nothing extra otherwise.
 */
import { cellAt, cellRect, type Grid, type Point, type Rect } from '../picture/geometry.ts';
import type { Layer } from './layers.ts';
import type { Section } from './sections.ts';

/** What one pane shows: layer ids from the bottom up. The last of `layers` names the pane. */
export interface View {
  readonly layers: readonly string[];
  /** A layer that shows instead, left of a divider that the user drags. */
  readonly wipe?: string;
}

export interface Stage {
  readonly id: string;
  readonly title: string;
  /** A sentence or two that use this frame's real numbers. */
  readonly text: string;
  /** In TeX. */
  readonly equation?: string;
  /** The panes that explain the stage best. */
  readonly views: readonly View[];
  /** The index of the view that shows the stage's result, for thumbnails and comparisons. By default the last. */
  readonly result?: number;
}

export interface Trace {
  readonly frame: number;
  readonly stages: readonly Stage[];
  readonly layers: Readonly<Record<string, Layer>>;
  readonly selection?: { readonly title: string; readonly rect: Rect };
  readonly sections: readonly Section[];
}

export function view(...layers: string[]): View {
  return { layers };
}

export class Recorder {
  private readonly stages: Stage[] = [];
  private readonly layers: Record<string, Layer> = {};
  private readonly sections: Section[] = [];
  private selection: Trace['selection'];

  constructor(
    /** The frame to explain, in display order. */
    readonly frame: number,
    /** The pixel that the user selected. */
    readonly focus: Point,
  ) {}

  /** This recorder if `index` is its frame, and otherwise none. */
  forFrame(index: number): Recorder | undefined {
    return index === this.frame ? this : undefined;
  }

  layer(id: string, layer: Layer): void {
    this.layers[id] = layer;
  }

  stage(stage: Stage): void {
    this.stages.push(stage);
  }

  section(section: Section): void {
    this.sections.push(section);
  }

  /** Makes the cell of `grid` under the focus the subject of the sections. */
  select(grid: Grid, noun = 'Block'): { index: number; rect: Rect } {
    const index = cellAt(grid, this.focus);
    const rect = cellRect(grid, index);
    this.selectRect(`${noun} ${rect.x / grid.cell}, ${rect.y / grid.cell}`, rect);
    return { index, rect };
  }

  selectRect(title: string, rect: Rect): void {
    this.selection = { title, rect };
  }

  finish(): Trace {
    const { frame, stages, layers, selection, sections } = this;
    return { frame, stages, layers, selection, sections };
  }
}
