/** Moving through frames and stages, and playing. */
import { create } from 'zustand';
import { framesPerSecond } from '../../core/picture/clip.ts';
import { clamp } from '../../core/picture/geometry.ts';
import type { Stage, Trace } from '../../core/trace/recorder.ts';
import { ORIGINAL_STAGE } from '../../lab/experiment.ts';
import { changeView, chooseStage, useExperiment } from './experiment.ts';
import { resultOf, type RunResult } from './results.ts';
import { shownRuns } from './slots.ts';

/** The result that sets the timeline and the picture's size. */
export function leadingResult(): RunResult {
  return resultOf(shownRuns(useExperiment.getState())[0]?.slot ?? '');
}

/** The chosen stage or, in a frame that has no such stage, the last of the method's own. */
export function stageOf(trace: Trace, id: string | undefined): Stage {
  return (
    trace.stages.find((stage) => stage.id === id) ??
    trace.stages.findLast((stage) => stage.id !== ORIGINAL_STAGE) ??
    trace.stages[0]
  );
}

export function stepStage(direction: 1 | -1): void {
  const { bench, stages } = useExperiment.getState().view;
  const { trace } = leadingResult();
  if (bench === 'compare' || !trace) return;
  const index = trace.stages.indexOf(stageOf(trace, stages[bench]));
  chooseStage(bench, trace.stages[clamp(index + direction, 0, trace.stages.length - 1)].id);
}

export function stepFrame(steps: number, wraps = false): void {
  const { extent } = leadingResult();
  if (!extent) return;
  const last = extent.format.frameCount - 1;
  const next = clamp(useExperiment.getState().view.frame, extent.firstFrame, last) + steps;
  changeView({ frame: wraps && next > last ? extent.firstFrame : clamp(next, extent.firstFrame, last) });
}

export const usePlayback = create<{ readonly isPlaying: boolean }>(() => ({ isPlaying: false }));

let animation = 0;

/** Plays at the clip's rate, or as fast as frames can be traced. It skips none. */
export function togglePlaying(): void {
  const isPlaying = !usePlayback.getState().isPlaying;
  usePlayback.setState({ isPlaying });
  cancelAnimationFrame(animation);
  let due = 0;
  const tick = (now: number): void => {
    const results = shownRuns(useExperiment.getState()).flatMap(({ slot, isTraced }) =>
      isTraced ? resultOf(slot) : [],
    );
    const format = results[0]?.extent?.format;
    if (format && now >= due && results.every(({ freshness, error }) => freshness === 'fresh' || error)) {
      const period = 1000 / framesPerSecond(format.frameRate);
      due = now - due > period ? now + period : due + period;
      stepFrame(1, true);
    }
    animation = requestAnimationFrame(tick);
  };
  if (isPlaying) animation = requestAnimationFrame(tick);
}
