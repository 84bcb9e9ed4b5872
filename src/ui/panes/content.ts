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
  /** Where a pane's title and legend stand. Beside the picture, they leave more room on a wide, low screen. */
  readonly captions: 'around' | 'beside';
}

/** What a pane needs on top of its picture, with the gap to the next, in rem. It agrees with panes.css. */
const CAPTION_ROOM = { around: { width: 1, height: 4.3 }, beside: { width: 10.5, height: 0.5 } };

/** The arrangement that makes `count` pictures largest. `columns` fixes their number across. */
export function arrange(
  count: number,
  picture: Size,
  room: Size,
  rem: number,
  columns?: number,
): Arrangement {
  const options = (columns ? [columns] : Array.from({ length: count }, (_, index) => index + 1)).flatMap(
    (across) =>
      (['around', 'beside'] as const).map((captions) => {
        const width = (room.width + rem) / across - CAPTION_ROOM[captions].width * rem;
        const height = room.height / Math.ceil(count / across) - CAPTION_ROOM[captions].height * rem;
        return {
          columns: across,
          captions,
          scale: Math.max(0, Math.min(width / picture.width, height / picture.height)),
        };
      }),
  );
  // Gaps in the last row, and captions at the side, must each be worth a tenth in size.
  const worth = (option: Arrangement): number =>
    option.scale * (count % option.columns === 0 ? 1.1 : 1) * (option.captions === 'around' ? 1.1 : 1);
  return options.reduce((best, option) => (worth(option) > worth(best) ? option : best));
}
