import type { Command } from 'commander';
import { framesPerSecond } from '../../core/picture/clip.ts';
import { counted } from '../../core/trace/wording.ts';
import { openInput, withInputOptions, type InputOptions } from '../input.ts';
import { printResult } from '../terminal.ts';

export function addInfo(program: Command): void {
  const command = program
    .command('info <IN>')
    .description("print a clip's size, length and rate")
    .option('--json', 'print JSON');
  withInputOptions(command).action(async (input: string, options: InputOptions & { json?: boolean }) => {
    const { width, height, frameCount, frameRate } = await openInput(input, options);
    const fps = framesPerSecond(frameRate);
    const text = `${width}×${height}, ${counted(frameCount, 'frame')} at ${Number(fps.toFixed(3))} frames/s`;
    printResult(options.json, { width, height, frames: frameCount, fps }, text);
  });
}
