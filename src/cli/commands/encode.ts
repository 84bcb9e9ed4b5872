import type { Command } from 'commander';
import { findMethod } from '../../lab/catalogue.ts';
import { printReport, runCoder } from '../coding.ts';
import { openInput, withInputOptions, type InputOptions } from '../input.ts';
import { writeOutputs } from '../output.ts';
import { paramsFrom, withSettingsOptions, type SettingsOptions } from '../settings.ts';

interface Options extends InputOptions, SettingsOptions {
  readonly codec: string;
  readonly output: string;
  readonly recon?: string;
  readonly json?: boolean;
}

export function addEncode(program: Command): void {
  const command = program
    .command('encode <IN>')
    .description('code a clip into a stream')
    .requiredOption('--codec <id>', 'the codec; see "codeclab methods"')
    .requiredOption('-o, --output <OUT>', 'the stream to write')
    .option('--recon <R.y4m>', "also write the encoder's reconstruction")
    .option('--json', 'print bits and PSNR of every frame as JSON');
  withInputOptions(withSettingsOptions(command)).action(async (input: string, options: Options) => {
    const method = findMethod(options.codec, 'codec');
    const params = paramsFrom(method, options);
    const clip = await openInput(input, options);
    const encoder = (await method.load()).createEncoder(clip, params);
    const paths = options.recon === undefined ? [options.output] : [options.output, options.recon];
    const report = await writeOutputs(paths, [input], ([stream, pictures]) =>
      runCoder(method.id, encoder, { stream, pictures }, clip),
    );
    printReport(options.json, report);
  });
}
