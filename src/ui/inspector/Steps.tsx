import { useState, type ReactElement } from 'react';
import type { StepsSection } from '../../core/trace/sections.ts';
import { Segmented } from '../controls/Segmented.tsx';
import { Matrix } from './Matrix.tsx';

/** One block, a step at a time. */
export function Steps({ steps }: Pick<StepsSection, 'steps'>): ReactElement {
  const [chosen, setChosen] = useState(0);
  const index = Math.min(chosen, steps.length - 1);
  const { text, values, strongest } = steps[index];
  return (
    <div className="transform">
      <Segmented
        label="Step"
        options={steps.map((_, i) => ({ value: i, label: String(i + 1) }))}
        value={index}
        onChange={setChosen}
      />
      <p className="aside">{text}</p>
      <Matrix label={text} values={values} strongest={strongest} />
    </div>
  );
}
