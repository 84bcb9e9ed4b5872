import type { ReactElement } from 'react';
import { downstreamOf, findMethod } from '../../lab/catalogue.ts';
import { methodRun, type MethodSetup } from '../../lab/experiment.ts';
import { Menu, MenuItem } from '../controls/Menu.tsx';

const PLAIN = 'Decode it as it is';

interface Props {
  readonly codec: string | undefined;
  readonly after: MethodSetup | undefined;
  readonly onChange: (after: MethodSetup | undefined) => void;
}

/** Chooses what happens to the stream, for a codec whose streams anything takes. */
export function AfterPicker({ codec, after, onChange }: Props): ReactElement | null {
  const methods = downstreamOf(codec);
  if (methods.length === 0 && !after) return null;
  return (
    <>
      <h2 className="heading">After the encoder</h2>
      <Menu
        name="After the encoder"
        className="button wide"
        button={after ? findMethod(after.method).title : PLAIN}
      >
        <MenuItem title={PLAIN} checked={!after} onSelect={() => onChange(undefined)} />
        {methods.map(({ id, title, summary }) => (
          <MenuItem
            key={id}
            title={title}
            detail={summary}
            checked={id === after?.method}
            onSelect={() => id !== after?.method && onChange(methodRun(id))}
          />
        ))}
      </Menu>
    </>
  );
}
