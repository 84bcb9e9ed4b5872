import type { ReactElement } from 'react';
import type { Fact } from '../../core/trace/sections.ts';
import { Term } from '../controls/Hint.tsx';
import { Swatch } from '../layers/Legend.tsx';

export interface ColouredFact extends Fact {
  readonly colour?: string;
}

export function Facts({ facts }: { facts: readonly ColouredFact[] }): ReactElement {
  return (
    <dl className="facts">
      {facts.map(({ label, value, help, colour }) => (
        <div key={label} className={colour && 'share'}>
          <dt>
            {colour && <Swatch colour={colour} />}
            <Term help={help}>{label}</Term>
          </dt>
          <dd>{value}</dd>
        </div>
      ))}
    </dl>
  );
}
