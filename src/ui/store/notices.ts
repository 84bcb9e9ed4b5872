/** Messages that stand in a corner until they are dismissed. */
import { create } from 'zustand';
import { messageOf } from '../../core/input-error.ts';

export interface Notice {
  readonly text: string;
  readonly level: 'error' | 'note';
}

export const useNotices = create<{ readonly notices: readonly Notice[] }>(() => ({ notices: [] }));

const MOST_NOTICES = 4;
const NOTE_LIFETIME_MS = 8000;

export function dismiss(notice: Notice): void {
  useNotices.setState(({ notices }) => ({ notices: notices.filter((other) => other !== notice) }));
}

/** Notes go away by themselves; errors stay. */
export function notify(text: string, level: Notice['level'] = 'note'): void {
  const notice = { text, level };
  useNotices.setState(({ notices }) => ({
    notices: [...notices.filter((other) => other.text !== text), notice].slice(-MOST_NOTICES),
  }));
  if (level === 'note') setTimeout(() => dismiss(notice), NOTE_LIFETIME_MS);
}

/** Runs something that the user asked for, and tells them if it fails. */
export function attempt(action: () => unknown): void {
  void Promise.resolve()
    .then(action)
    .catch((error: unknown) => notify(messageOf(error), 'error'));
}
