import type { ReactElement } from 'react';
import type { Layer } from '../../core/trace/layers.ts';
import { MenuGroup, MenuItem } from '../controls/Menu.tsx';
import { OVERLAYS } from '../layers/kinds.ts';
import { changeView, toggleOverlay, useView } from '../store/experiment.ts';
import { layersOf, type PaneContent } from './content.ts';

/** The items with which a pane chooses its layers, and how they are drawn. */
export function LayerMenu({ content }: { content: PaneContent }): ReactElement {
  const { layers, view, onChange } = content;
  const { hidden, vectorStyle, equalise } = useView((all) => all);
  const [base, ...overlays] = view.layers;
  const isOverlay = (layer: Layer): boolean => OVERLAYS.some(({ kind }) => kind === layer.kind);
  const entries = Object.entries(layers);
  const shownKinds = layersOf(content).map((layer) => layer.kind);

  function toggle(id: string, layer: Layer): void {
    const isHidden = hidden.includes(layer.kind);
    if (isHidden) toggleOverlay(layer.kind);
    const others = overlays.filter((other) => other !== id);
    const chosen = overlays.includes(id) && !isHidden ? others : [...others, id];
    // Areas go under lines, or they would veil them.
    const isArea = (other: string): number => Number(layers[other]?.kind === 'labels');
    onChange?.({ ...view, layers: [base, ...chosen.toSorted((a, b) => isArea(b) - isArea(a))] });
  }

  return (
    <>
      {shownKinds.includes('vectors') && (
        <MenuItem
          title="Vectors as a colour wheel"
          checked={vectorStyle === 'wheel'}
          onSelect={() => changeView({ vectorStyle: vectorStyle === 'wheel' ? 'arrows' : 'wheel' })}
        />
      )}
      {shownKinds.includes('surfaces') && (
        <MenuItem
          title="Equalise the surfaces"
          checked={equalise}
          onSelect={() => changeView({ equalise: !equalise })}
        />
      )}
      {onChange && (
        <>
          <div className="menu-columns">
            <MenuGroup title="Picture">
              {entries
                .filter(([id, layer]) => id === base || !isOverlay(layer))
                .map(([id, { title }]) => (
                  <MenuItem
                    key={id}
                    title={title}
                    checked={id === base}
                    onSelect={() => onChange({ layers: [id, ...overlays] })}
                  />
                ))}
            </MenuGroup>
            <MenuGroup title="Drawn over it">
              {entries
                .filter(([id, layer]) => id !== base && isOverlay(layer))
                .map(([id, layer]) => (
                  <MenuItem
                    key={id}
                    title={layer.title}
                    checked={overlays.includes(id) && !hidden.includes(layer.kind)}
                    staysOpen
                    onSelect={() => toggle(id, layer)}
                  />
                ))}
            </MenuGroup>
          </div>
          <MenuItem title="Back to this stage's own layers" onSelect={() => onChange(undefined)} />
        </>
      )}
    </>
  );
}
