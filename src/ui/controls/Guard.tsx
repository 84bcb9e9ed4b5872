import { Component, type ReactNode } from 'react';
import { messageOf } from '../../core/input-error.ts';

interface Props {
  /** What the guarded part is called, as in "This pane". */
  readonly subject: string;
  /** When this changes, the part is tried again. */
  readonly input?: unknown;
  readonly children: ReactNode;
}

interface State {
  readonly input?: unknown;
  readonly failure?: string;
}

/** Keeps a part of the page that fails from taking the rest with it. */
export class Guard extends Component<Props, State> {
  override state: State = {};

  static getDerivedStateFromError(error: unknown): State {
    return { failure: messageOf(error) };
  }

  static getDerivedStateFromProps({ input }: Props, state: State): State | null {
    return input === state.input ? null : { input, failure: undefined };
  }

  override render(): ReactNode {
    if (this.state.failure === undefined) return this.props.children;
    return (
      <p className="problem" role="alert">
        {this.props.subject} could not be drawn: {this.state.failure}
      </p>
    );
  }
}
