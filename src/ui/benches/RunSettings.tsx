import type { ReactElement } from 'react';
import { findMethod, type LabMethod } from '../../lab/catalogue.ts';
import type { RunSpec } from '../../lab/experiment.ts';
import { MethodPicker } from '../controls/MethodPicker.tsx';
import { MethodSettings } from '../controls/MethodSettings.tsx';
import { ParamControl } from '../controls/ParamControl.tsx';
import type { BenchRun } from './useBenchRuns.ts';

const MEASURED = {
  type: 'switch',
  label: 'The open clip is its original',
  help: 'Measures PSNR against the clip that is open, frame by frame. The two must have the same size.',
  group: '',
  default: false,
} as const;

interface Props {
  readonly title: string;
  readonly methods: readonly LabMethod[];
  readonly shown: BenchRun;
  readonly onChange: (run: RunSpec) => void;
}

/** The method of a run and its settings or, for a file, what is known about it. */
export function RunSettings({ title, methods, shown: { run, result }, onChange }: Props): ReactElement {
  const codec = result.extent?.method;
  return (
    <>
      <h2 className="heading">{title}</h2>
      <MethodPicker
        title={title}
        methods={methods}
        chosen={'method' in run ? run.method : undefined}
        onChange={onChange}
      />
      {'method' in run ? (
        <MethodSettings run={run} onChange={onChange} />
      ) : (
        <>
          <p className="aside">
            Showing <strong>{run.file.name}</strong>
            {codec ? `, decoded from its bytes alone (${findMethod(codec).title}).` : '.'} Choose a method to
            code the open clip again.
          </p>
          <ParamControl
            param={MEASURED}
            value={run.measured}
            onChange={(measured) => onChange({ ...run, measured: measured === true })}
          />
        </>
      )}
    </>
  );
}
