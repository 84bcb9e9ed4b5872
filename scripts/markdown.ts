/** Tables for the manual, and the parts of its pages that scripts write. */
import { readFileSync, writeFileSync } from 'node:fs';
import { format, resolveConfig } from 'prettier';

export function markdownTable(
  head: readonly string[],
  rows: readonly (readonly (string | number)[])[],
): string {
  const line = (cells: readonly (string | number)[]): string =>
    `| ${cells.map((cell) => String(cell).replaceAll('|', '\\|')).join(' | ')} |`;
  return [line(head), line(head.map(() => '---')), ...rows.map(line)].join('\n');
}

export async function formatMarkdown(text: string): Promise<string> {
  return format(text, { ...(await resolveConfig('README.md')), parser: 'markdown' });
}

/** Replaces what stands between `<!-- name -->` and `<!-- /name -->` in a page. */
export async function replacePart(page: string, name: string, contents: string): Promise<void> {
  const text = readFileSync(page, 'utf8');
  const [open, close] = [`<!-- ${name} -->`, `<!-- /${name} -->`];
  const [start, end] = [text.indexOf(open), text.indexOf(close)];
  if (start < 0 || end < start) throw new Error(`${page} has no part "${name}"`);
  writeFileSync(
    page,
    await formatMarkdown(`${text.slice(0, start)}${open}\n\n${contents}\n\n${text.slice(end)}`),
  );
}
