/** What a pane shows, and how panes are arranged. */
import type { Size } from '../../core/picture/geometry.ts';
import type { Layer } from '../../core/trace/layers.ts';
import type { Stage, View } from '../../core/trace/recorder.ts';
import type { RunResult } from '../store/results.ts';

export interface PaneContent {
  /** All that the pane could show, by id. */
  readonly layers: Readonly<Record<string, Layer>>;
  readonly view: View;
  /** Lets the user choose other layers. */
  readonly onChange?: (view: View | undefined) => void;
  /** Names the run, where several are shown. */
  readonly run?: { readonly name: string; readonly colour: string };
  readonly freshness: RunResult['freshness'];
}

/** The layers of a view, from the bottom up, without those that the frame lacks or whose kind is switched off. */
export function layersOf(
  { layers, view }: Pick<PaneContent, 'layers' | 'view'>,
  hidden: readonly string[] = [],
): Layer[] {
  return view.layers.flatMap((id, index) => {
    const layer = Object.hasOwn(layers, id) ? layers[id] : undefined;
    return layer && (index === 0 || !hidden.includes(layer.kind)) ? layer : [];
  });
}

export function resultView({ views, result = views.length - 1 }: Stage): View {
  return views[result];
}

export interface Arrangement {
  readonly columns: number;
  /** Screen pixels for each picture pixel, with the whole picture in view. */
  readonly scale: number;
}

/** The number of columns that makes `count` pictures largest. `frame` is what each pane needs around its picture. */
export function arrange(
  count: number,
  picture: Size,
  room: Size,
  frame: Size,
  columns?: number,
): Arrangement {
  const withColumns = (across: number): Arrangement => {
    const width = (room.width + frame.width) / across - frame.width;
    const height = room.height / Math.ceil(count / across) - frame.height;
    return { columns: across, scale: Math.max(0, Math.min(width / picture.width, height / picture.height)) };
  };
  if (columns) return withColumns(columns);
  const options = Array.from({ length: count }, (_, index) => withColumns(index + 1));
  // A last row with gaps in it must be worth a tenth in size.
  const worth = ({ columns: across, scale }: Arrangement): number => (count % across === 0 ? 1.1 : 1) * scale;
  return options.reduce((best, option) => (worth(option) > worth(best) ? option : best));
}
