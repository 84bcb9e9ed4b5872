import type { Command } from 'commander';
import { requireCodecOfStream } from '../../lab/catalogue.ts';
import { readStream } from '../../lab/open-stream.ts';
import { printReport, runCoder } from '../coding.ts';
import { openFile } from '../files.ts';
import { writeOutputs } from '../output.ts';

export function addDecode(program: Command): void {
  program
    .command('decode <IN>')
    .description('decode a stream of any codec')
    .requiredOption('-o, --output <OUT.y4m>', 'the clip to write')
    .option('--json', 'print the bits of every frame as JSON')
    .action(async (input: string, options: { output: string; json?: boolean }) => {
      const file = await openFile(input);
      const stream = readStream(file);
      const method = requireCodecOfStream(file.name, stream);
      const decoder = (await method.load()).createDecoder(stream);
      const report = await writeOutputs([options.output], [input], ([pictures]) =>
        runCoder(method.id, decoder, { pictures }),
      );
      printReport(options.json, report);
    });
}
