import { Fragment, type ReactElement } from 'react';
import type { CodeWord } from '../../core/trace/sections.ts';
import { counted } from '../../core/trace/wording.ts';
import { Term } from '../controls/Hint.tsx';
import { BitToggles } from './Toggles.tsx';

/** The part of the interval that a symbol keeps, and a funnel that widens it for the next. */
function Narrowing({ interval: [from, to] }: { interval: readonly [number, number] }): ReactElement {
  return (
    <svg
      className="narrowing"
      viewBox="0 0 1 14"
      preserveAspectRatio="none"
      role="img"
      aria-label={`keeps ${(100 * (to - from)).toPrecision(2)}% of the interval`}
    >
      <rect className="whole" width={1} height={5} />
      <rect className="kept" x={Math.min(from, 0.994)} width={Math.max(to - from, 0.006)} height={5} />
      <path className="funnel" d={`M${from} 5H${to}L1 14H0Z`} />
    </svg>
  );
}

/** Syntax elements with their values and the bits that stand for them in the stream. */
export function CodeWords({ words }: { words: readonly CodeWord[] }): ReactElement {
  const total = words.reduce((sum, word) => sum + word.bits.length, 0);
  const isArithmetic = words.some((word) => word.interval);
  return (
    <>
      <table className="table code-words">
        <thead>
          <tr>
            <th scope="col">Element</th>
            <th scope="col">Value</th>
            <th scope="col" className="number">
              {counted(total, 'bit')}
            </th>
          </tr>
        </thead>
        <tbody>
          {words.map(({ name, help, value, bits, interval, toggles, marked }, index) => (
            <Fragment key={index}>
              <tr>
                <td>
                  <Term help={help}>{name}</Term>
                </td>
                <td>{value}</td>
                <td className="number bits">
                  {bits && toggles ? <BitToggles {...{ name, bits, marked, toggles }} /> : bits || '–'}
                </td>
              </tr>
              {interval && (
                <tr>
                  <td colSpan={3}>
                    <Narrowing interval={interval} />
                  </td>
                </tr>
              )}
            </Fragment>
          ))}
        </tbody>
      </table>
      {isArithmetic && (
        <p className="aside">
          Each bar is the interval so far. A symbol keeps the bright part, as wide as it is likely, and that
          becomes the next bar.
        </p>
      )}
    </>
  );
}
