import { InputError } from '../core/input-error.ts';
import type { CodedStream, Delivery, DownstreamMethod } from '../core/method/downstream.ts';
import type { Params } from '../core/method/params.ts';

export function requireTakes(method: DownstreamMethod, codec: string): void {
  if (!method.codecs.includes(codec))
    throw new InputError(`${method.id} takes streams of ${method.codecs.join(', ')}, but not of ${codec}`);
}

export async function deliver(
  method: DownstreamMethod,
  stream: CodedStream,
  params: Params,
): Promise<Delivery> {
  requireTakes(method, stream.codec);
  return (await method.load()).deliver(stream, params);
}
