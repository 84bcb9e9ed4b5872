/** The parts that legends are made of. */
import type { ReactElement, ReactNode } from 'react';
import type { Ramp } from './palette.ts';

export function Swatch({ colour, children }: { colour: string; children?: ReactNode }): ReactElement {
  return (
    <span className="key">
      <span className="swatch" style={{ background: colour }} />
      {children}
    </span>
  );
}

export function RampKey({ ramp, low, high }: { ramp: Ramp; low: string; high: string }): ReactElement {
  return (
    <span className="key">
      {low}
      <span className="ramp" style={{ background: ramp.css }} />
      {high}
    </span>
  );
}

/** Three significant digits at most, with a true minus sign. */
export function shortNumber(value: number): string {
  if (Number.isNaN(value)) return '';
  return String(
    Math.abs(value) >= 100 ? Math.round(value) : Number(value.toPrecision(Math.abs(value) < 1 ? 2 : 3)),
  ).replace('-', '−');
}
