import type { ReactElement } from 'react';
import type { TextParam } from '../../core/method/params.ts';
import { Term } from './Hint.tsx';

interface Props {
  readonly param: TextParam;
  readonly matrices: NonNullable<TextParam['matrices']>;
  readonly value: string;
  readonly onChange: (value: string) => void;
}

const EDITED = 'edited';

/** A choice of named matrices, and the 64 entries, each of which can be typed or stepped with the arrow keys. */
export function MatrixControl({ param, matrices, value, onChange }: Props): ReactElement {
  const isNamed = Object.hasOwn(matrices, value);
  const typed = (value.match(/\d+/g) ?? []).map(Number);
  const entries = isNamed ? matrices[value] : typed.length === 64 ? typed : matrices[param.default];
  const change = (at: number, entry: number): void => {
    if (Number.isInteger(entry) && entry >= 1 && entry <= 255) onChange(entries.with(at, entry).join(' '));
  };
  return (
    <div className="control">
      <div className="control-head">
        <Term help={param.help}>{param.label}</Term>
      </div>
      <select
        aria-label={param.label}
        value={isNamed ? value : EDITED}
        onChange={(event) => onChange(event.target.value)}
      >
        {Object.keys(matrices).map((name) => (
          <option key={name}>{name}</option>
        ))}
        {!isNamed && <option>{EDITED}</option>}
      </select>
      <div className="weights" role="group" aria-label={`Entries of the ${param.label.toLowerCase()}`}>
        {entries.map((entry, at) => (
          <input
            key={at}
            type="number"
            min={1}
            max={255}
            aria-label={`Row ${at >> 3}, column ${at & 7}`}
            value={entry}
            onFocus={(event) => event.target.select()}
            onChange={(event) => change(at, event.target.valueAsNumber)}
          />
        ))}
      </div>
    </div>
  );
}
