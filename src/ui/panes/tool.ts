import { createContext, type ReactNode } from 'react';
import type { Viewport } from '../layers/renderer.ts';

/** What a bench lays over each of its panes, to take the pointer in place of panning. */
export const PaneTool = createContext<((viewport: Viewport) => ReactNode) | undefined>(undefined);
