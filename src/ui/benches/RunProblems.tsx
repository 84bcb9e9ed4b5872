import type { ReactElement } from 'react';
import type { Size } from '../../core/picture/geometry.ts';
import { findMethod } from '../../lab/catalogue.ts';
import { filesOf, type RunSpec } from '../../lab/experiment.ts';
import { useSourceInfo } from '../footage/useSourceInfo.ts';
import { setSource, useExperiment } from '../store/experiment.ts';
import { useFiles } from '../store/files.ts';
import { retry } from '../store/runner.ts';
import { MissingFile } from './MissingFile.tsx';
import type { BenchRun } from './useBenchRuns.ts';

/** The size to offer, if the run's codec cannot carry the clip's. */
function sizeToOffer(run: RunSpec, size: Size | undefined): Size | undefined {
  if (!size || !('method' in run)) return undefined;
  const method = findMethod(run.method);
  const nearest = method.kind === 'codec' ? method.nearestSize?.(size, run.params) : undefined;
  return nearest && (nearest.width !== size.width || nearest.height !== size.height) ? nearest : undefined;
}

const WARNINGS_SHOWN = 50;

/** Why a run stopped, or what it had to work around, with the remedy where there is one. */
export function RunProblems({ runs }: { runs: readonly BenchRun[] }): ReactElement {
  const source = useExperiment((experiment) => experiment.source);
  const blobs = useFiles((files) => files.blobs);
  const format = useSourceInfo()?.format;
  const missing = runs.flatMap(({ run }) => filesOf({ source, run })).find(({ hash }) => !blobs.has(hash));
  if (missing) return <MissingFile file={missing} />;

  return (
    <>
      {runs.map(({ slot, name, run, result: { error, warnings } }) => {
        const prefix = runs.length > 1 ? `${name}: ` : '';
        const size = error ? sizeToOffer(run, format) : undefined;
        if (error) {
          return (
            <div key={slot} className="banner" role="alert">
              <span>
                {prefix +
                  (size && format
                    ? `This codec cannot carry pictures of ${format.width}×${format.height}.`
                    : error)}
              </span>
              <button
                className="button"
                onClick={() =>
                  size
                    ? setSource({ ...source, selection: { ...source.selection, resize: size } })
                    : retry(slot)
                }
              >
                {size ? `Resize to ${size.width}×${size.height}` : 'Try again'}
              </button>
            </div>
          );
        }
        return (
          warnings.length > 0 && (
            <details key={slot} className="banner warning">
              <summary>
                {prefix + warnings[0]} {warnings.length > 1 && `(and ${warnings.length - 1} more)`}
              </summary>
              {warnings.slice(1, WARNINGS_SHOWN).map((warning, index) => (
                <p key={index}>{warning}</p>
              ))}
            </details>
          )
        );
      })}
    </>
  );
}
