/**
 * What happens to a stream after its encoder: a channel damages it, a transcoder lowers its rate, a decoder shows it
 * in another way. A change of such a method's settings never codes the clip again.
 */
import type { Clip } from '../picture/clip.ts';
import type { Coder } from './codec.ts';
import type { AnyMethod, Method } from './method.ts';
import type { Params, Schema, SettingsOf } from './params.ts';

export interface CodedStream {
  /** The id of its codec. */
  readonly codec: string;
  readonly bytes: Uint8Array;
  /** The clip that was coded, where it is known. It serves to measure, and must shape no byte and no picture. */
  readonly original?: Clip;
}

export interface Delivery {
  /** Its bytes are the stream that is passed on, in the same codec. Its frames are what the viewer sees. */
  readonly coder: Coder;
  /** What those frames are measured against, in their size and at their frame rate. Without it there is no PSNR. */
  readonly reference?: Clip;
  /** All that the coder will put out but its frames, where that is known without decoding. */
  readonly whole?: { readonly bytes: Uint8Array; readonly warnings: readonly string[] };
}

export interface Downstream<Settings = Params> {
  deliver(stream: CodedStream, settings: Settings): Delivery;
}

interface DownstreamTraits<Settings> {
  /** The ids of the codecs whose streams it takes. */
  readonly codecs: readonly string[];
  load(): Promise<Downstream<Settings>>;
}

export interface DownstreamMethod extends AnyMethod, DownstreamTraits<Params> {
  readonly kind: 'downstream';
}

export function defineDownstream<S extends Schema>(
  method: Method<S> & DownstreamTraits<SettingsOf<S>>,
): DownstreamMethod {
  return { kind: 'downstream', ...method };
}
