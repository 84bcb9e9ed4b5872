import { rgb } from 'd3';
import type { ReactElement } from 'react';
import { clamp } from '../../core/picture/geometry.ts';
import { RAMPS } from '../layers/palette.ts';

interface Props {
  readonly label: string;
  /** NaN leaves a place empty. */
  readonly values: ArrayLike<number>;
  /** For signed values: the magnitude at which the colour is strongest. Without it, values are samples, shown in grey. */
  readonly strongest?: number;
  /** Raster indices to join with a line. */
  readonly path?: readonly number[];
  /** Raster indices to fade. */
  readonly faded?: readonly number[];
}

const CELL = 30;

function colourOf(value: number, strongest: number | undefined): { fill: string; ink: string } {
  if (Number.isNaN(value)) return { fill: '#8b919c22', ink: 'none' };
  // The root lets small values show beside a large DC.
  const position = strongest
    ? 127.5 + 127.5 * Math.sign(value) * Math.sqrt(Math.min(1, Math.abs(value) / strongest))
    : 0;
  const [r, g, b] = strongest
    ? new Uint8Array(RAMPS.diverging.table.buffer, 4 * clamp(Math.round(position), 0, 255), 3)
    : [value, value, value];
  return {
    fill: rgb(r, g, b).formatHex(),
    ink: 0.3 * r + 0.59 * g + 0.11 * b > 125 ? '#000' : value === 0 && strongest ? '#8b919c' : '#fff',
  };
}

/** An 8×8 block with its numbers. */
export function Matrix({ label, values, strongest, path, faded }: Props): ReactElement {
  const centre = (index: number): [number, number] => [
    ((index & 7) + 0.5) * CELL,
    ((index >> 3) + 0.5) * CELL,
  ];
  const cells = Array.from(values, (value) => colourOf(value, strongest));
  return (
    <svg className="matrix" viewBox={`0 0 ${8 * CELL} ${8 * CELL}`} role="img" aria-label={label}>
      {cells.map(({ fill }, index) => (
        <rect
          key={index}
          x={(index & 7) * CELL}
          y={(index >> 3) * CELL}
          width={CELL}
          height={CELL}
          fill={fill}
        />
      ))}
      {path && <polyline points={path.map(centre).join(' ')} />}
      {cells.map(({ ink }, index) => (
        <text
          key={index}
          x={centre(index)[0]}
          y={centre(index)[1]}
          fill={ink}
          opacity={faded?.includes(index) ? 0.35 : 1}
        >
          {!Number.isNaN(values[index]) && String(values[index]).replace('-', '−')}
        </text>
      ))}
    </svg>
  );
}
