/** Lessons are data: steps, each with a few sentences, an experiment, and a question about its live result. */
import type { Experiment } from '../experiment.ts';

/** Something that the screen shows, and that a question can be about. */
export interface Measure {
  /**
   * `frame`: "psnrY", "bits", "endpointError", a kind of bits or a gauge, of the frame on screen. `clip`: "psnrY", "kbps" or
   * "endpointError", of the whole run. `layer`: the figure of the layer with this id. `fact`: the inspector's row with this label.
   */
  readonly of: 'frame' | 'clip' | 'layer' | 'fact';
  readonly key: string;
  /** The position of the run on the bench. By default the first. */
  readonly run?: number;
}

interface Asked {
  readonly text: string;
  /** Shown once the answer is right. */
  readonly explanation?: string;
}

export type Question = Asked &
  (
    | /** The student types what the measure shows. */ {
        readonly kind: 'number';
        readonly measure: Measure;
        readonly within: number;
      }
    | /** The student picks the words with which the measure starts. */ {
        readonly kind: 'word';
        readonly measure: Measure;
        readonly options: readonly string[];
      }
    | /** The student picks the option whose measure is highest or lowest. */ {
        readonly kind: 'pick';
        readonly best: 'highest' | 'lowest';
        readonly options: readonly { readonly label: string; readonly measure: Measure }[];
      }
    | /** The student changes the settings until every condition holds. */ {
        readonly kind: 'goal';
        readonly conditions: readonly {
          readonly label: string;
          readonly measure: Measure;
          readonly atLeast?: number;
          readonly atMost?: number;
        }[];
      }
  );

export interface Step {
  readonly title: string;
  /** Plain text. */
  readonly text: string;
  readonly experiment: Experiment;
  /** Work on whatever clip is open, and not on the experiment's. */
  readonly keepsClip?: boolean;
  /** The keys of the settings whose controls stand beside the text. */
  readonly controls: readonly string[];
  readonly question?: Question;
}

export interface Lesson {
  readonly id: string;
  readonly title: string;
  readonly summary: string;
  readonly steps: readonly Step[];
}
