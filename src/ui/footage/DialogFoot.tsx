import type { ReactElement, ReactNode } from 'react';
import type { DialogJob } from './useJob.ts';

interface Props {
  readonly job: DialogJob;
  /** The main button's text. */
  readonly action: string;
  readonly isReady: boolean;
  /** Why the form cannot be used as it is. */
  readonly problem?: string;
  readonly onCancel: () => void;
  /** What is shown while there is neither progress nor a problem. */
  readonly children?: ReactNode;
}

/** The last row of a form: how things stand, and the buttons. */
export function DialogFoot({ job, action, isReady, problem, onCancel, children }: Props): ReactElement {
  const { progress } = job;
  const message = problem ?? job.error;
  return (
    <div className="dialog-foot">
      <div role="status">
        {progress !== undefined ? (
          <progress aria-label="Progress" value={Number.isNaN(progress) ? undefined : progress} />
        ) : message ? (
          <p className="problem">{message}</p>
        ) : (
          children
        )}
      </div>
      <button className="button" type="button" onClick={onCancel}>
        Cancel
      </button>
      <button className="button primary" disabled={!isReady || Boolean(problem) || progress !== undefined}>
        {action}
      </button>
    </div>
  );
}
