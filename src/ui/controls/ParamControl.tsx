import type { ReactElement } from 'react';
import type { ChoiceParam, LettersParam, Param, ParamValue } from '../../core/method/params.ts';
import { Hint, Term } from './Hint.tsx';
import { MatrixControl } from './MatrixControl.tsx';
import { NumberControl } from './NumberControl.tsx';
import { Segmented } from './Segmented.tsx';

interface Props<Kind extends Param = Param> {
  readonly param: Kind;
  readonly value: ParamValue;
  readonly onChange: (value: ParamValue) => void;
}

/** The control for any parameter, made from its description. */
export function ParamControl({ param, value, onChange }: Props): ReactElement {
  switch (param.type) {
    case 'number':
    case 'integer':
      return <NumberControl param={param} value={Number(value)} onChange={onChange} />;
    case 'choice':
      return <ChoiceControl param={param} value={value} onChange={onChange} />;
    case 'letters':
      return <LettersControl param={param} value={value} onChange={onChange} />;
    case 'text':
      if (param.matrices)
        return (
          <MatrixControl param={param} matrices={param.matrices} value={String(value)} onChange={onChange} />
        );
      return (
        <label className="control field">
          <Term help={param.help}>{param.label}</Term>
          <input
            type="text"
            maxLength={param.maxLength}
            value={String(value)}
            onChange={(event) => onChange(event.target.value)}
          />
        </label>
      );
    case 'switch':
      return (
        <Hint text={param.help}>
          <label className="control tick">
            <input
              type="checkbox"
              checked={value === true}
              onChange={(event) => onChange(event.target.checked)}
            />
            {param.label}
          </label>
        </Hint>
      );
  }
}

/** Choices whose labels are longer than this, all told, do not fit side by side. */
const ROOM_FOR_LABELS = 24;

function ChoiceControl({ param, value, onChange }: Props<ChoiceParam>): ReactElement {
  const { label, choices, unit } = param;
  const chosen = choices.findIndex((choice) => choice.value === value);
  return (
    <div className="control">
      <div className="control-head">
        <Term help={param.help}>{label}</Term>
        <span className="typed-value">{unit}</span>
      </div>
      {choices.map((choice) => choice.label).join('').length <= ROOM_FOR_LABELS ? (
        <Segmented label={label} options={choices} value={choices[chosen]?.value} onChange={onChange} />
      ) : (
        <select
          aria-label={label}
          value={chosen}
          onChange={(event) => onChange(choices[event.target.selectedIndex].value)}
        >
          {choices.map((choice, index) => (
            <option key={choice.value} value={index}>
              {choice.label}
            </option>
          ))}
        </select>
      )}
    </div>
  );
}

function LettersControl({ param, value, onChange }: Props<LettersParam>): ReactElement {
  const isOn = (letter: string): boolean => String(value).includes(letter);
  const toggled = (letter: string): string =>
    param.choices
      .flatMap((choice) => (isOn(choice.value) === (choice.value === letter) ? [] : choice.value))
      .join('');
  return (
    <div className="control">
      <div className="control-head">
        <Term help={param.help}>{param.label}</Term>
      </div>
      <div className="letters" role="group" aria-label={param.label}>
        {param.choices.map(({ value: letter, label }) => (
          <Hint key={letter} text={label}>
            <button
              aria-label={`${letter}: ${label}`}
              aria-pressed={isOn(letter)}
              onClick={() => onChange(toggled(letter))}
            >
              {letter}
            </button>
          </Hint>
        ))}
      </div>
    </div>
  );
}
