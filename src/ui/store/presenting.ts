import { create } from 'zustand';

/** Present mode hides the panels, and enlarges type and lines for a projector. */
export const usePresenting = create<{ readonly isPresenting: boolean }>(() => ({ isPresenting: false }));

export function setPresenting(isPresenting: boolean): void {
  usePresenting.setState({ isPresenting });
  document.documentElement.classList.toggle('presenting', isPresenting);
}
