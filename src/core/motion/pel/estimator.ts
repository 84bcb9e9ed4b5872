/** Pel recursion as a method of the Motion bench. */
import type { FramePair, MotionEstimator } from '../../method/motion.ts';
import { portion, type Progressive } from '../../method/progress.ts';
import { createFlow, type Flow } from '../../picture/flow.ts';
import { cellAt, gridOver } from '../../picture/geometry.ts';
import { requireFrames } from '../frames.ts';
import { AreaMeans } from './area.ts';
import { explainRecursion } from './explain.ts';
import type { DampedSettings, NetravaliSettings, RecursionSettings, WalkerSettings } from './params.ts';
import { scanPicture } from './recursion.ts';
import {
  bergmann1982Rule,
  bergmann1984Rule,
  cafforioRule,
  netravaliRule,
  walkerRule,
  type UpdateRule,
} from './rules.ts';

/** Temporal recursion starts from zero this many frames back, so that any frame can be computed on its own. */
const REMEMBERED_FRAMES = 4;

function* earlierField(pair: FramePair, rule: UpdateRule, settings: RecursionSettings): Progressive<Flow> {
  const clip = requireFrames(pair, 3, 'Temporal recursion');
  const oldest = Math.min(REMEMBERED_FRAMES, clip.lastStep - 1);
  let earlier = createFlow(pair.current);
  for (let step = oldest; step >= 1; step--) {
    const means = new AreaMeans(
      clip.at(step).y,
      clip.at(step + 1).y,
      settings.area,
      rule.needsCurvature ?? false,
    );
    earlier = yield* portion(
      (oldest - step) / oldest,
      (oldest - step + 1) / oldest,
      scanPicture({ size: earlier, means, rule, settings, earlier }),
    );
  }
  return earlier;
}

function recursiveEstimator<Settings extends RecursionSettings>(
  ruleOf: (settings: Settings) => UpdateRule,
): MotionEstimator<Settings> {
  return {
    framesNeeded: ({ recursion }) => (recursion === 'temporal' ? 3 : 2),
    *estimate(pair, settings, recorder) {
      const size = pair.current;
      const rule = ruleOf(settings);
      const past = settings.recursion === 'temporal' ? REMEMBERED_FRAMES / (REMEMBERED_FRAMES + 1) : 0;
      const earlier = past > 0 ? yield* portion(0, past, earlierField(pair, rule, settings)) : undefined;
      const means = new AreaMeans(
        pair.current.y,
        pair.reference.y,
        settings.area,
        rule.needsCurvature ?? false,
      );
      const log = recorder && {
        focus: cellAt(gridOver(size, 1), recorder.focus),
        descent: [],
        starts: createFlow(size),
        resets: new Uint8Array(size.width * size.height),
      };
      const scan = { size, means, rule, settings, earlier, log };
      const flow = yield* portion(past, 1, scanPicture(scan));
      if (recorder && log) explainRecursion(recorder, pair, scan, log, flow);
      // From pixels that it already has, a decoder finds the same vectors.
      return { flow, vectorBits: settings.area === 'square' ? undefined : 0 };
    },
  };
}

export const netravaliEstimator: MotionEstimator<NetravaliSettings> = recursiveEstimator(netravaliRule);
export const bergmann1982Estimator: MotionEstimator<DampedSettings> = recursiveEstimator(bergmann1982Rule);
export const bergmann1984Estimator: MotionEstimator<DampedSettings> = recursiveEstimator(bergmann1984Rule);
export const cafforioEstimator: MotionEstimator<DampedSettings> = recursiveEstimator(cafforioRule);
export const walkerEstimator: MotionEstimator<WalkerSettings> = recursiveEstimator(walkerRule);
