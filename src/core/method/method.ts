/** What every algorithm in the lab declares about itself. Its code is loaded only when it is run. */
import { InputError } from '../input-error.ts';
import { parseParam, type Params, type ParamValue, type Schema, type SettingsOf } from './params.ts';

export interface Preset<S extends Schema = Schema> {
  readonly title: string;
  readonly help: string;
  /** What differs from the defaults. */
  readonly values: Partial<SettingsOf<S>>;
}

export interface Method<S extends Schema = Schema> {
  /** A promise to users: it appears in commands, links and streams. */
  readonly id: string;
  readonly title: string;
  /** One line for the picker. */
  readonly summary: string;
  /** The heading under which the picker lists it, where a bench has many methods. */
  readonly family?: string;
  readonly citation: string;
  readonly params: S;
  readonly presets: Readonly<Record<string, Preset<S>>>;
}

/** A method as the catalogue holds it, with the types of its own parameters forgotten. */
export interface AnyMethod extends Omit<Method, 'presets'> {
  readonly presets: Readonly<Record<string, Omit<Preset, 'values'> & { readonly values: Partial<Params> }>>;
}

/** The defaults, then the preset, then `overrides`, with every value checked. */
export function resolveParams(
  method: AnyMethod,
  preset?: string,
  overrides: Readonly<Record<string, unknown>> = {},
): Params {
  if (preset !== undefined && !Object.hasOwn(method.presets, preset)) {
    const known = Object.keys(method.presets).join(', ') || 'none';
    throw new InputError(`${method.id} has no preset "${preset}"; it has ${known}`);
  }
  const values: Record<string, ParamValue> = {};
  for (const [key, param] of Object.entries(method.params)) values[key] = param.default;
  const presetValues = preset === undefined ? {} : method.presets[preset].values;
  for (const [key, given] of Object.entries({ ...presetValues, ...overrides })) {
    if (!Object.hasOwn(method.params, key)) {
      throw new InputError(
        `${method.id} has no setting "${key}"; it has ${Object.keys(method.params).join(', ')}`,
      );
    }
    values[key] = parseParam(key, method.params[key], given);
  }
  return values;
}
