import { memo, useCallback, type ReactElement } from 'react';
import type { Size } from '../../core/picture/geometry.ts';
import type { Stage, Trace } from '../../core/trace/recorder.ts';
import { Drawing } from '../controls/Drawing.tsx';
import { useLagging } from '../controls/useLagging.ts';
import { useSize } from '../controls/useSize.ts';
import { paint, sizeOfLayers } from '../layers/kinds.ts';
import { layersOf, resultView } from './content.ts';

/** What a thumbnail's button adds to its width, with the gap. */
const BUTTON_MARGIN = 10;
const LARGEST = { width: 104, height: 72 };
const THUMBNAIL_STYLE = { vectorStyle: 'wheel', equalise: false, reach: 4, weight: 0.8 } as const;

interface Props {
  readonly trace: Trace;
  readonly chosen: string | undefined;
  readonly onChoose: (id: string) => void;
}

/** The stages of a frame in order, each with a thumbnail of its result. */
export function StageStrip({ trace: latest, chosen, onChoose }: Props): ReactElement {
  const trace = useLagging(latest);
  const [watch, room] = useSize();
  const picture = sizeOfLayers(Object.values(trace.layers));
  const widest = Math.min(LARGEST.width, room.width / trace.stages.length - BUTTON_MARGIN);
  const tallest = Math.min(LARGEST.height, window.innerHeight / 16);
  const scale = Math.max(0, Math.min(widest / picture.width, tallest / picture.height));
  return (
    <nav ref={watch} className="stages" aria-label="Stages" data-done={trace === latest}>
      {trace.stages.map((stage, index) => (
        <button
          key={stage.id}
          title={stage.title}
          aria-current={stage.id === chosen ? 'step' : undefined}
          onClick={() => onChoose(stage.id)}
        >
          <Thumbnail layers={trace.layers} stage={stage} picture={picture} scale={scale} />
          <span>
            <span className="stage-number">{index + 1} </span>
            {stage.title}
          </span>
        </button>
      ))}
    </nav>
  );
}

interface ThumbnailProps {
  readonly layers: Trace['layers'];
  readonly stage: Stage;
  readonly picture: Size;
  readonly scale: number;
}

const Thumbnail = memo(function Thumbnail({ layers, stage, picture, scale }: ThumbnailProps): ReactElement {
  const width = Math.floor(picture.width * scale);
  const height = Math.floor(picture.height * scale);
  const draw = useCallback(
    (context: CanvasRenderingContext2D) =>
      paint(
        context,
        layersOf({ layers, view: resultView(stage) }),
        { width, height, scale, origin: { x: 0, y: 0 } },
        THUMBNAIL_STYLE,
      ),
    [layers, stage, width, height, scale],
  );
  return <Drawing size={{ width, height }} draw={draw} />;
});
