import type { ReactElement } from 'react';
import type { TableSection } from '../../core/trace/sections.ts';

const NUMBER = /^[-−+]?[\d.,∞]+( ?\S+)?$/;

export function Table({
  columns,
  rows,
  chosen,
}: Pick<TableSection, 'columns' | 'rows' | 'chosen'>): ReactElement {
  const classes = columns.map((_, column) =>
    rows.some((row) => NUMBER.test(row[column])) && column > 0 ? 'number' : undefined,
  );
  return (
    <table className="table">
      <thead>
        <tr>
          {columns.map((name, column) => (
            <th key={column} scope="col" className={classes[column]}>
              {name}
            </th>
          ))}
        </tr>
      </thead>
      <tbody>
        {rows.map((row, index) => (
          <tr key={index} className={index === chosen ? 'chosen' : undefined}>
            {row.map((cell, column) => (
              <td key={column} className={classes[column]}>
                {cell}
              </td>
            ))}
          </tr>
        ))}
      </tbody>
    </table>
  );
}
