import { useEffect, useState, type ReactElement } from 'react';

interface Props {
  /** The step shown, from 0 for the start. */
  readonly step: number;
  readonly last: number;
  /** What happened in this step. */
  readonly caption: string;
  readonly onChange: (step: number) => void;
}

/** A short path plays at this pace, and a long one faster, so that it still ends within the longest time. */
const STEP_MS = 700;
const LONGEST_MS = 6000;

/** Plays a path over a surface, or steps through it. */
export function PathPlayer({ step, last, caption, onChange }: Props): ReactElement {
  const [wantsToPlay, setWantsToPlay] = useState(false);
  const isPlaying = wantsToPlay && step < last;
  useEffect(() => {
    if (!isPlaying) return undefined;
    const timer = setTimeout(() => onChange(step + 1), Math.min(STEP_MS, LONGEST_MS / last));
    return () => clearTimeout(timer);
  }, [isPlaying, step, last, onChange]);

  function toggle(): void {
    if (step === last) onChange(0);
    setWantsToPlay(!isPlaying);
  }

  return (
    <div className="path-player">
      <button className="button" aria-label={isPlaying ? 'Pause the path' : 'Play the path'} onClick={toggle}>
        {isPlaying ? 'Pause' : 'Play'}
      </button>
      <input
        type="range"
        aria-label="Step of the path"
        aria-valuetext={caption}
        min={0}
        max={last}
        value={step}
        onChange={(event) => {
          setWantsToPlay(false);
          onChange(event.target.valueAsNumber);
        }}
      />
      <output aria-live="off">{caption}</output>
    </div>
  );
}
