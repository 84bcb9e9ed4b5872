import type { View } from '../../core/trace/recorder.ts';
import type { ScreenView } from '../../lab/experiment.ts';
import { changeView } from '../store/experiment.ts';
import type { PaneContent } from './content.ts';

/** The layers that the user chose for the pane with this key, or else the usual ones, and the means to choose again. */
export function choosable(
  chosen: ScreenView['panes'],
  key: string,
  usual: View,
): Pick<PaneContent, 'view' | 'onChange'> {
  const { [key]: own, ...others } = chosen;
  return {
    view: own ?? usual,
    onChange: (view) => changeView({ panes: view ? { ...others, [key]: view } : others }),
  };
}
