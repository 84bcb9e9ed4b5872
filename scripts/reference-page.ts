/** The reference of all methods, made from their schemas. */
import { describeRange } from '../src/core/method/params.ts';
import { CATALOGUE, type LabMethod } from '../src/lab/catalogue.ts';
import { formatMarkdown, markdownTable } from './markdown.ts';

export const REFERENCE_PAGE = 'docs/reference.md';

function describeMethod({ id, kind, title, summary, citation, params, presets }: LabMethod): string {
  const settings = Object.entries(params).map(([key, param]) => {
    const unit = 'unit' in param && param.unit ? ` (${param.unit})` : '';
    const conditions = Object.entries(param.when ?? {}).map(
      ([other, values]) => `\`${other}\` is ${values.join(' or ')}`,
    );
    const condition = conditions.length > 0 ? ` Only when ${conditions.join(' and ')}.` : '';
    return [`\`${key}\``, String(param.default), describeRange(param) + unit, param.help + condition];
  });
  const presetLines = Object.entries(presets).map(([name, { help }]) => `- Preset \`${name}\`: ${help}`);
  const table = settings.length > 0 ? markdownTable(['Key', 'Default', 'Values', 'Meaning'], settings) : '';
  return [
    `## ${id}`,
    `${title} (${kind}). ${summary} Source: ${citation}.`,
    presetLines.join('\n'),
    table,
  ].join('\n\n');
}

export function referencePage(): Promise<string> {
  const introduction =
    'Every method with its presets and settings. `npm run reference` writes this page from the schemas.';
  return formatMarkdown(['# Method reference', introduction, ...CATALOGUE.map(describeMethod)].join('\n\n'));
}
