/**
 * A method's parameters, as data. The controls on screen, `--set`, validation and the reference manual
 * all derive from this one description.
 */
import { InputError } from '../input-error.ts';

export type ParamValue = number | string | boolean;
export type Params = Readonly<Record<string, ParamValue>>;

interface Described {
  readonly label: string;
  /** One line of plain words. */
  readonly help: string;
  /** The heading under which the control stands. */
  readonly group: string;
  /** Folded away under "More settings". */
  readonly advanced?: boolean;
  /** The parameter matters only while each of these others has one of the listed values. */
  readonly when?: Readonly<Record<string, readonly ParamValue[]>>;
}

export interface NumberParam extends Described {
  readonly type: 'number' | 'integer';
  readonly default: number;
  readonly min: number;
  readonly max: number;
  /** The slider's step. Values in between are valid for type 'number'. */
  readonly step?: number;
  readonly unit?: string;
}

export interface ChoiceParam<Value extends number | string = number | string> extends Described {
  readonly type: 'choice';
  readonly default: Value;
  readonly choices: readonly { readonly value: Value; readonly label: string }[];
  readonly unit?: string;
}

export interface SwitchParam extends Described {
  readonly type: 'switch';
  readonly default: boolean;
}

/** Any subset of options that each have a capital letter, written as in "DEF". */
export interface LettersParam extends Described {
  readonly type: 'letters';
  readonly default: string;
  readonly choices: readonly { readonly value: string; readonly label: string }[];
}

export interface TextParam extends Described {
  readonly type: 'text';
  readonly default: string;
  readonly maxLength: number;
  /** Makes the text a table of 8×8 whole numbers from 1 to 255: either one of these names, or the 64 numbers. */
  readonly matrices?: Readonly<Record<string, readonly number[]>>;
}

export type Param = NumberParam | ChoiceParam | SwitchParam | LettersParam | TextParam;
export type Schema = Readonly<Record<string, Param>>;

/** The typed settings that a schema describes. */
export type SettingsOf<S extends Schema> = {
  readonly [Key in keyof S]: S[Key] extends ChoiceParam<infer Value>
    ? Value
    : S[Key] extends SwitchParam
      ? boolean
      : S[Key] extends LettersParam | TextParam
        ? string
        : number;
};

/** Whether a parameter has any effect, given the other values. */
export function isRelevant(param: Param, values: Params): boolean {
  return Object.entries(param.when ?? {}).every(([key, allowed]) => allowed.includes(values[key]));
}

/** The values that a parameter takes, in words. */
export function describeRange(param: Param): string {
  switch (param.type) {
    case 'switch':
      return 'true or false';
    case 'choice':
      return `one of ${param.choices.map((choice) => choice.value).join(', ')}`;
    case 'text':
      return `text of at most ${param.maxLength} characters`;
    case 'letters':
      return `any of the letters ${param.choices.map((choice) => choice.value).join('')}`;
    default:
      return `${param.type === 'integer' ? 'a whole number' : 'a number'} from ${param.min} to ${param.max}`;
  }
}

const SWITCH_WORDS = new Map([
  ...['true', 'on', 'yes', '1'].map((word) => [word, true] as const),
  ...['false', 'off', 'no', '0'].map((word) => [word, false] as const),
]);

/** Checks a value, which may be text as the user typed it. `name` is how the error refers to the parameter. */
export function parseParam(name: string, param: Param, given: unknown): ParamValue {
  const text = String(given).trim().toLowerCase();
  const number = /^[-+]?(\d+\.?\d*|\.\d+)(e[-+]?\d+)?$/.test(text) ? Number(text) : NaN;
  let value: ParamValue | undefined;
  if (param.type === 'switch') {
    value = SWITCH_WORDS.get(text);
  } else if (param.type === 'text') {
    if (String(given).length <= param.maxLength) value = String(given);
  } else if (param.type === 'letters') {
    const letters = new Set(text === 'none' ? '' : text.toUpperCase().replace(/[\s,+]/g, ''));
    const known = param.choices.map((choice) => choice.value).filter((letter) => letters.has(letter));
    if (known.length === letters.size) value = known.join('');
  } else if (param.type === 'choice') {
    value = param.choices.find((choice) => choice.value === text || choice.value === number)?.value;
  } else if (
    number >= param.min &&
    number <= param.max &&
    (param.type === 'number' || Number.isInteger(number))
  ) {
    value = number;
  }
  if (value === undefined)
    throw new InputError(`${name} must be ${describeRange(param)}, not "${String(given)}"`);
  return value;
}
