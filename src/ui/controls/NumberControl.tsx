import { useId, useState, type ReactElement } from 'react';
import { messageOf } from '../../core/input-error.ts';
import { parseParam, type NumberParam } from '../../core/method/params.ts';
import { Term } from './Hint.tsx';

interface Props {
  readonly param: NumberParam;
  readonly value: number;
  readonly onChange: (value: number) => void;
}

/** A slider, and a box to type in. A value out of range is explained, and changes nothing. */
export function NumberControl({ param, value, onChange }: Props): ReactElement {
  const errorId = useId();
  const [typed, setTyped] = useState<{
    readonly text: string;
    readonly over: number;
    readonly error?: string;
  }>();
  // What was typed gives way when the value is changed by other means.
  const pending = typed?.over === value ? typed : undefined;

  function commit(): void {
    if (!pending) return;
    try {
      onChange(parseParam(param.label, param, pending.text) as number);
      setTyped(undefined);
    } catch (error) {
      setTyped({ ...pending, error: messageOf(error) });
    }
  }

  return (
    <div className="control">
      <div className="control-head">
        <Term help={param.help}>{param.label}</Term>
        <span className="typed-value">
          <input
            type="text"
            inputMode="decimal"
            aria-label={`${param.label}, as a number`}
            aria-invalid={Boolean(pending?.error)}
            aria-describedby={pending?.error && errorId}
            value={pending?.text ?? value}
            onChange={(event) => setTyped({ text: event.target.value, over: value })}
            onBlur={commit}
            onKeyDown={({ key }) => (key === 'Enter' ? commit() : key === 'Escape' && setTyped(undefined))}
          />
          {param.unit}
        </span>
      </div>
      <input
        type="range"
        aria-label={param.label}
        min={param.min}
        max={param.max}
        step={param.step ?? 1}
        value={value}
        onChange={(event) => onChange(event.target.valueAsNumber)}
      />
      {pending?.error && (
        <p id={errorId} className="problem" role="alert">
          {pending.error}
        </p>
      )}
    </div>
  );
}
