/** Colours that colour-blind viewers can tell apart: Okabe and Ito's palette, and perceptual ramps. */
import { hcl, interpolateLab, interpolateMagma, interpolateViridis, piecewise, rgb } from 'd3';
import type { Tone } from '../../core/trace/layers.ts';

export const TONES: Readonly<Record<Tone, string>> = {
  blue: '#56b4e9',
  orange: '#e69f00',
  green: '#12c48f',
  pink: '#dd86b8',
  red: '#ff6a3d',
  yellow: '#f0e442',
  white: '#ffffff',
};

/** Under every light line, so that it shows on any footage. */
export const HALO = 'rgba(0, 0, 0, 0.75)';

/** Charts stand on the page, not on footage, so their colours follow the theme. */
export function chartTone(tone: Tone): string {
  return `var(--tone-${tone})`;
}

export function runColour(index: number): string {
  return `var(--run-${index % 9})`;
}

const GOLDEN_ANGLE = 137.508;

/** Regions with nearby numbers differ in both hue and lightness, so that they part without colour vision too. */
export function regionColour(label: number): string {
  return hcl(label * GOLDEN_ANGLE, 48, 42 + ((label * 19) % 48)).formatHex();
}

/** As an element of a Uint32Array laid over RGBA bytes. */
export function packColour(colour: string): number {
  const { r, g, b } = rgb(colour).clamp();
  return new Uint32Array(Uint8Array.of(r, g, b, 255).buffer)[0];
}

export interface Ramp {
  /** 256 packed colours. */
  readonly table: Uint32Array;
  readonly css: string;
}

function rampOf(colourAt: (position: number) => string): Ramp {
  const stops = Array.from({ length: 17 }, (_, i) => colourAt(i / 16));
  return {
    table: new Uint32Array(256).map((_, i) => packColour(colourAt(i / 255))),
    css: `linear-gradient(to right, ${stops.join(',')})`,
  };
}

export const RAMPS = {
  linear: rampOf(interpolateViridis),
  log: rampOf(interpolateMagma),
  // Dark at zero, so that small errors stay quiet and large ones of either sign stand out.
  diverging: rampOf(
    piecewise(interpolateLab, ['#cfe9ff', '#2f86d6', '#15161a', '#c9611a', '#ffe2b8']) as (
      position: number,
    ) => string,
  ),
} as const;
