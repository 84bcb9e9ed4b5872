import type { ReactElement, ReactNode } from 'react';
import type { Cell } from '../../media/csv.ts';
import { downloadCsv } from '../export/download.ts';

export interface Column {
  /** With its unit. */
  readonly title: string;
  /** Decimals to show, for a column of numbers. The CSV has more. */
  readonly digits?: number;
}

interface Props {
  readonly title: string;
  readonly columns: readonly Column[];
  readonly rows: readonly (readonly Cell[])[];
  /** What stands before each row's first cell. */
  readonly marks?: readonly ReactNode[];
}

function shown(cell: Cell, digits: number | undefined): string {
  if (typeof cell !== 'number') return String(cell ?? '–');
  return cell === Infinity ? '∞' : cell.toFixed(digits).replace('-', '−');
}

/** A table that can be saved as CSV. Columns with nothing in them are left out. */
export function DataTable({ title, columns, rows, marks }: Props): ReactElement {
  const filled = [...columns.keys()].filter((column) => rows.some((row) => row[column] !== undefined));
  const classOf = (column: number): string | undefined =>
    columns[column].digits === undefined ? undefined : 'number';
  const save = (): void =>
    downloadCsv(
      title,
      [columns.map((column) => column.title), ...rows].map((row) => filled.map((column) => row[column])),
    );
  return (
    <section className="data-table" aria-label={title} tabIndex={0}>
      <table className="table">
        <thead>
          <tr>
            {filled.map((column) => (
              <th key={column} scope="col" className={classOf(column)}>
                {columns[column].title}
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {rows.map((row, index) => (
            <tr key={index}>
              {filled.map((column) => (
                <td key={column} className={classOf(column)}>
                  {column === 0 && marks?.[index]} {shown(row[column], columns[column].digits)}
                </td>
              ))}
            </tr>
          ))}
        </tbody>
      </table>
      <button className="link" aria-label={`${title} as CSV`} onClick={save}>
        CSV
      </button>
    </section>
  );
}
