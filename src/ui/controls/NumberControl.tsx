import { useId, useState, type ReactElement } from 'react';
import { messageOf } from '../../core/input-error.ts';
import { parseParam, type NumberParam } from '../../core/method/params.ts';
import { Term } from './Hint.tsx';

interface Props {
  readonly param: NumberParam;
  readonly value: number;
  readonly onChange: (value: number) => void;
}

/** A slider with more steps than this could not be set to any of its small values. */
const MOST_STEPS = 20_000;
const DECADE = [10, 11, 12, 13, 14, 16, 18, 20, 22, 24, 28, 32, 36, 40, 48, 56, 64, 72, 80, 90];

/** The stops of a logarithmic track, for a range as wide as that of bit rates. */
function notchesOf({ min, max, step = 1 }: NumberParam): number[] | undefined {
  if (min < 0 || (max - min) / step <= MOST_STEPS) return undefined;
  const notches = [min];
  for (let scale = step; 10 * scale < max; scale *= 10)
    notches.push(
      ...DECADE.map((digits) => Number((digits * scale).toPrecision(6))).filter(
        (notch) => notch > min && notch < max,
      ),
    );
  return [...notches, max];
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
  const notches = notchesOf(param);
  const track = notches
    ? {
        min: 0,
        max: notches.length - 1,
        step: 1,
        value: notches.findIndex((notch) => notch >= value),
        'aria-valuetext': String(value),
      }
    : { min: param.min, max: param.max, step: param.step ?? 1, value };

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
            style={{ minWidth: `${String(value).length + 1.5}ch` }}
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
        {...track}
        onChange={({ target: { valueAsNumber } }) => onChange(notches?.[valueAsNumber] ?? valueAsNumber)}
      />
      {pending?.error && (
        <p id={errorId} className="problem" role="alert">
          {pending.error}
        </p>
      )}
    </div>
  );
}
