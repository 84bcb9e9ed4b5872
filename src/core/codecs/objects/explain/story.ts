import type { CodedFrame } from '../../../method/codec.ts';
import type { Clip } from '../../../picture/clip.ts';
import type { Recorder } from '../../../trace/recorder.ts';
import type { DecodedFrame } from '../code-group.ts';
import type { Header } from '../header.ts';
import type { ObjectsSettings } from '../params.ts';

/** All that there is to tell of a frame. A decoder knows nothing of the `encoder`. */
export interface Story {
  readonly header: Header;
  readonly frame: DecodedFrame;
  readonly shown: Required<Omit<CodedFrame, 'readings'>>;
  readonly encoder?: { readonly clip: Clip; readonly settings: ObjectsSettings };
}

export type Explainer = (recorder: Recorder, story: Story) => void;
