import type { Command } from 'commander';
import { y4mFrame, y4mHeader } from '../../media/y4m.ts';
import { openInput, withInputOptions, type InputOptions } from '../input.ts';
import { writeOutputs } from '../output.ts';
import { showProgress } from '../terminal.ts';

export function addConvert(program: Command): void {
  const command = program
    .command('convert <IN>')
    .description('write a clip as the lab sees it: 8-bit 4:2:0 Y4M')
    .requiredOption('-o, --output <OUT.y4m>', 'the clip to write');
  withInputOptions(command).action(async (input: string, options: InputOptions & { output: string }) => {
    const clip = await openInput(input, options);
    await writeOutputs([options.output], [input], async ([output]) => {
      await output.write(y4mHeader(clip));
      for (let index = 0; index < clip.frameCount; index++) {
        await output.write(y4mFrame(clip.frame(index)));
        showProgress(index + 1, clip.frameCount);
      }
    });
  });
}
