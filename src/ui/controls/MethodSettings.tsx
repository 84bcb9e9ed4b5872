import { group } from 'd3';
import { useState, type ReactElement, type ReactNode } from 'react';
import { isRelevant, type Param } from '../../core/method/params.ts';
import { findMethod } from '../../lab/catalogue.ts';
import { presetOf } from '../../lab/describe.ts';
import { methodRun, type MethodRun } from '../../lab/experiment.ts';
import { ParamControl } from './ParamControl.tsx';
import { Segmented } from './Segmented.tsx';

interface SettingsProps {
  readonly run: MethodRun;
  readonly onChange: (run: MethodRun) => void;
  /** Stands between the presets and the controls. */
  readonly children?: ReactNode;
}

/** A method's presets and controls, all made from its schema. */
export function MethodSettings({ run, onChange, children }: SettingsProps): ReactElement {
  const [showsMore, setShowsMore] = useState(false);
  const method = findMethod(run.method);
  const presets = Object.entries(method.presets).map(([value, { title, help }]) => ({
    value,
    label: title,
    help,
  }));
  const relevant = Object.entries(method.params).filter(([, param]) => isRelevant(param, run.params));
  const advanced = relevant.filter(([, param]) => param.advanced);

  const groupsOf = (params: [string, Param][]): ReactElement[] =>
    [...group(params, ([, param]) => param.group)].map(([title, members]) => (
      <div key={title} role="group" aria-label={`${title} settings`}>
        <h2 className="heading">{title}</h2>
        {members.map(([key, param]) => (
          <ParamControl
            key={key}
            param={param}
            value={run.params[key]}
            onChange={(value) => onChange({ ...run, params: { ...run.params, [key]: value } })}
          />
        ))}
      </div>
    ));

  return (
    <>
      {presets.length > 0 && (
        <div className="control">
          <Segmented
            label="Preset"
            options={presets}
            value={presetOf(method, run.params)}
            onChange={(preset) => onChange(methodRun(method.id, preset))}
          />
        </div>
      )}
      {children}
      {groupsOf(relevant.filter(([, param]) => !param.advanced))}
      {advanced.length > 0 && (
        <details open={showsMore} onToggle={(event) => setShowsMore(event.currentTarget.open)}>
          <summary className="heading">More settings</summary>
          {showsMore && groupsOf(advanced)}
        </details>
      )}
      <p className="aside">{method.citation}</p>
    </>
  );
}
