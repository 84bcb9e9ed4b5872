/** A study measures or demonstrates one idea on a frame. It writes no stream, and has only a trace. */
import type { Clip } from '../picture/clip.ts';
import type { Recorder } from '../trace/recorder.ts';
import type { AnyMethod, Method } from './method.ts';
import type { Params, Schema, SettingsOf } from './params.ts';

export interface Study<Settings = Params> {
  /** 1 for a study that looks at the frame before too, where the clip has one. */
  readonly firstFrame: number;
  explain(recorder: Recorder, clip: Clip, settings: Settings): void;
}

interface StudyTraits<Settings> {
  /** Whether it reads `Clip.objects`. */
  readonly takesMasks?: boolean;
  load(): Promise<Study<Settings>>;
}

export interface StudyMethod extends AnyMethod, StudyTraits<Params> {
  readonly kind: 'study';
}

export function defineStudy<S extends Schema>(method: Method<S> & StudyTraits<SettingsOf<S>>): StudyMethod {
  return { kind: 'study', ...method };
}
