import type { Command } from 'commander';
import { InputError } from '../../core/input-error.ts';
import { lumaPsnr } from '../../core/metrics/distortion.ts';
import { flowError } from '../../core/metrics/flow-error.ts';
import { warpPicture } from '../../core/picture/flow.ts';
import { decibels } from '../../core/trace/wording.ts';
import { findMethod } from '../../lab/catalogue.ts';
import { requireSameSize } from '../../lab/compare.ts';
import { readFlo, writeFlo } from '../../media/flo.ts';
import { openFile } from '../files.ts';
import { openInput, withInputOptions, type InputOptions } from '../input.ts';
import { writeOutputs } from '../output.ts';
import { paramsFrom, withSettingsOptions, type SettingsOptions } from '../settings.ts';
import { printResult } from '../terminal.ts';

interface Options extends InputOptions, SettingsOptions {
  readonly method: string;
  readonly output: string;
  readonly truth?: string;
  readonly json?: boolean;
}

export function addMotion(program: Command): void {
  const command = program
    .command('motion <A> <B>')
    .description('estimate where each pixel of picture A lies in picture B')
    .requiredOption('--method <id>', 'the estimator; see "codeclab methods"')
    .requiredOption('-o, --output <F.flo>', 'the field to write')
    .option('--truth <T.flo>', 'the true field, to score against')
    .option('--json', 'print JSON');
  withInputOptions(withSettingsOptions(command)).action(
    async (pathA: string, pathB: string, options: Options) => {
      const method = findMethod(options.method, 'motion');
      const params = paramsFrom(method, options);
      const current = (await openInput(pathA, options)).frame(0);
      const reference = (await openInput(pathB, options)).frame(0);
      requireSameSize(current, reference, 'The two pictures');
      const truth = options.truth === undefined ? undefined : readFlo(await openFile(options.truth));
      if (truth) requireSameSize(current, truth, 'The pictures and the true field');
      if (truth?.dx.every(Number.isNaN)) throw new InputError(`${options.truth} holds no known vector`);

      const { flow, vectorBits } = (await method.load()).estimate({ current, reference }, params);
      const inputs = [pathA, pathB, options.truth ?? pathA];
      await writeOutputs([options.output], inputs, ([output]) => output.write(writeFlo(flow)));

      const psnrY = lumaPsnr(current, warpPicture(reference, flow));
      const error = truth && flowError(flow, truth);
      const { width, height } = flow;
      const report = {
        method: method.id,
        width,
        height,
        psnrY,
        vectorBits,
        endpointError: error?.endpoint,
        angularError: error?.angular,
      };
      const figures = [
        `prediction PSNR-Y ${decibels(psnrY, 2)}`,
        ...(vectorBits === undefined ? [] : [`${vectorBits} vector bits`]),
        ...(error
          ? [`endpoint error ${error.endpoint.toFixed(3)} px`, `angular error ${error.angular.toFixed(2)}°`]
          : []),
      ];
      printResult(options.json, report, `${method.id}: ${figures.join(', ')}`);
    },
  );
}
