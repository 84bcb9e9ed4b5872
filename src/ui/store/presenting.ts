import { create } from 'zustand';

/** Present mode hides the panels, and enlarges type and lines for a projector. */
export const usePresenting = create<{ readonly isPresenting: boolean; readonly isBlank: boolean }>(() => ({
  isPresenting: false,
  isBlank: false,
}));

export function setPresenting(isPresenting: boolean): void {
  usePresenting.setState({ isPresenting, isBlank: false });
  const page = document.documentElement;
  page.classList.toggle('presenting', isPresenting);
  // The browser takes Escape for itself while it fills the screen.
  page.onfullscreenchange = () =>
    !document.fullscreenElement && usePresenting.getState().isPresenting && setPresenting(false);
  // Where the full screen is refused, the window will do.
  if (isPresenting) page.requestFullscreen?.().catch(() => undefined);
  else if (document.fullscreenElement) void document.exitFullscreen();
}
