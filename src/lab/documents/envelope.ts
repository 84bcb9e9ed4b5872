/** What all our documents share: a format name, a version, and a checked body. */
import * as z from 'zod/mini';
import english from 'zod/v4/locales/en.js';
import { InputError } from '../../core/input-error.ts';

export interface DocumentKind<Body> {
  readonly format: string;
  readonly version: number;
  /** As in "not an experiment". */
  readonly noun: string;
  /** Checks the body and completes it with defaults. Migrations from older versions belong here too. */
  read(body: unknown): Body;
}

const envelope = z.looseObject({ format: z.string(), version: z.unknown() });

export function formatOfDocument(json: unknown): string | undefined {
  return z.safeParse(z.object({ format: z.string() }), json).data?.format;
}

export function readDocument<Body>(kind: DocumentKind<Body>, json: unknown): Body {
  if (formatOfDocument(json) !== kind.format)
    throw new InputError(`it is not ${kind.noun}, since "format" is not "${kind.format}"`);
  const { format, version, ...body } = check(z.partial(envelope), json);
  if (typeof version !== 'number' || !Number.isInteger(version) || version < 1)
    throw new InputError('"version" must be a whole number from 1 up');
  if (version > kind.version) {
    throw new InputError(
      `it is ${kind.noun} of version ${version}, from a newer codeclab; this one reads up to version ${kind.version}`,
    );
  }
  return kind.read(body);
}

export function asDocument<Body>({ format, version }: DocumentKind<Body>, body: Body): object {
  return { format, version, ...body };
}

export function documentText<Body>(kind: DocumentKind<Body>, body: Body): string {
  return `${JSON.stringify(asDocument(kind, body), undefined, 2)}\n`;
}

/** Gives the value if it fits the schema, and otherwise names the first place where it does not. */
export function check<Schema extends z.ZodMiniType>(schema: Schema, value: unknown): z.output<Schema> {
  const result = z.safeParse(schema, value, { error: english().localeError });
  if (result.success) return result.data;
  const [{ path, message }] = result.error.issues;
  const place = path
    .map((key) => (typeof key === 'number' ? `[${key}]` : `.${String(key)}`))
    .join('')
    .replace(/^\./, '');
  const fault = message
    .replace(/^Invalid (input|option): /, '')
    .replace(/, received undefined$/, ', but it is missing')
    .replace(/^./, (letter) => letter.toLowerCase());
  throw new InputError(place ? `${place}: ${fault}` : fault);
}
