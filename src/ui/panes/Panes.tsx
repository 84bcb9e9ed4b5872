import type { ReactElement } from 'react';
import type { Rect } from '../../core/picture/geometry.ts';
import { Guard } from '../controls/Guard.tsx';
import { useSize } from '../controls/useSize.ts';
import { sizeOfLayers } from '../layers/kinds.ts';
import { arrange, layersOf, type PaneContent } from './content.ts';
import { Pane } from './Pane.tsx';
import { REM, useStyle } from './style.ts';

interface Props {
  readonly contents: readonly PaneContent[];
  readonly selection?: Rect;
  /** By default, as many as make the pictures largest. */
  readonly columns?: number;
}

/** Panes that fill the space between them. */
export function Panes({ contents, selection, columns }: Props): ReactElement {
  const [watch, room] = useSize();
  const style = useStyle(contents.flatMap((content) => layersOf(content)));
  const sizes = contents.map(({ layers }) => sizeOfLayers(Object.values(layers)));
  const rem = REM * style.weight;
  const layout = sizes.length > 0 ? arrange(sizes.length, sizes[0], room, rem, columns) : undefined;
  return (
    <div
      ref={watch}
      className="panes"
      data-captions={layout?.captions}
      style={{ gridTemplateColumns: `repeat(${layout?.columns ?? 1}, auto)` }}
    >
      {layout?.scale
        ? contents.map((content, index) => {
            const picture = sizes[index];
            const fit =
              layout.scale * Math.min(sizes[0].width / picture.width, sizes[0].height / picture.height);
            return (
              <Guard key={index} subject="This pane" input={content}>
                <Pane content={content} picture={picture} fit={fit} style={style} selection={selection} />
              </Guard>
            );
          })
        : null}
    </div>
  );
}
