import { statSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import type { Command } from 'commander';
import { InputError, withContext } from '../../core/input-error.ts';
import { parseWholeNumber } from '../../media/notation.ts';
import { attempt } from '../files.ts';

const DEFAULT_PORT = 4173;
const HIGHEST_PORT = 65535;

export function addServe(program: Command): void {
  program
    .command('serve [FOLDER]')
    .description("run the lab on this machine only, offering FOLDER's clips")
    .option('--port <number>', `the port; by default ${DEFAULT_PORT}, or a free one if that is taken`)
    .action(async (folder: string | undefined, options: { port?: string }) => {
      const chosen = options.port;
      const port = chosen === undefined ? undefined : withContext('--port', () => parseWholeNumber(chosen));
      if (port !== undefined && port > HIGHEST_PORT)
        throw new InputError(`--port must be at most ${HIGHEST_PORT}`);
      if (folder !== undefined && !attempt(`read ${folder}`, () => statSync(folder)).isDirectory()) {
        throw new InputError(`${folder} is not a folder`);
      }
      const { serveLab } = await import('../server.ts');
      // The build puts the command in dist/cli, beside dist/site.
      const site = fileURLToPath(new URL(/* @vite-ignore */ '../site', import.meta.url));
      const { url } = await serveLab(site, folder, port === undefined ? [DEFAULT_PORT, 0] : [port]);
      process.stdout.write(`codeclab is at ${url} (Ctrl+C stops it)\n`);
    });
}
