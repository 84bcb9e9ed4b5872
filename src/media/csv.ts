/** Tables as CSV that a spreadsheet reads as data, and never as formulas. */

export type Cell = string | number | boolean | undefined;

const PLAIN_NUMBER = /^[-+]?\d+(\.\d+)?$/;

function cellText(cell: Cell): string {
  if (typeof cell === 'number')
    return Number.isNaN(cell) ? '' : cell === Infinity ? 'inf' : String(Number(cell.toFixed(6)));
  const given = String(cell ?? '');
  // Where the list separator is a semicolon or a tab, a spreadsheet starts a new cell after those too.
  const text = PLAIN_NUMBER.test(given) ? given : given.replace(/(^|[;\t\r\n])(?=[\s"]*[-+=@])/g, "$1'");
  return /[",;\t\r\n]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}

export function writeCsv(rows: readonly (readonly Cell[])[]): string {
  return rows.map((row) => `${row.map(cellText).join(',')}\n`).join('');
}
