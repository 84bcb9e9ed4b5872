/** The package as a user gets it, outside the checkout. */
import { execFileSync } from 'node:child_process';
import { cpSync, existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { describe, expect, it } from 'vitest';
import manifest from '../package.json' with { type: 'json' };
import { startServing, succeed } from '../test/command.ts';
import { scratchFolder } from '../test/scratch.ts';

const at = scratchFolder();
const SAMPLE = resolve('public/samples/hello.y4m.gz');
const ENCODE = ['encode', SAMPLE, '--frames', '3', '--codec', 'simoc', '-o'];

function run(cwd: string, command: string, ...words: string[]): string {
  const shell = process.platform === 'win32' && command !== process.execPath;
  return execFileSync(command, words, { cwd, encoding: 'utf8', stdio: 'pipe', shell });
}

/** What `npm test` has just built. npm 10 would build again whatever it is told, so a copy without scripts is packed. */
function tarball(): string {
  cpSync('dist', at('built/dist'), { recursive: true });
  writeFileSync(at('built/package.json'), JSON.stringify({ ...manifest, scripts: {} }));
  run(at('built'), 'npm', 'pack', '--pack-destination', at());
  return at(readdirSync(at()).find((name) => name.endsWith('.tgz')));
}

/** The sources as they stand, committed or not. npm has to build them itself. */
function gitUrl(): string {
  const repository = at('repository');
  const files = run('.', 'git', 'ls-files', '-z', '--cached', '--others', '--exclude-standard').split('\0');
  for (const file of files.filter((name) => existsSync(name))) cpSync(file, join(repository, file));
  const identity = [
    '-c',
    'user.name=test',
    '-c',
    'user.email=test@example.invalid',
    '-c',
    'commit.gpgsign=false',
  ];
  for (const words of [['init'], ['add', '.'], [...identity, 'commit', '-m', 'all']])
    run(repository, 'git', ...words);
  return `git+${pathToFileURL(repository).href}`;
}

describe.for([
  ['a package file', tarball],
  ['a git URL', gitUrl],
] as const)('installed from %s', ([, source]) => {
  const project = at(source.name);
  const command = join(project, 'node_modules/codeclab/dist/cli/codeclab.js');

  it('has a command that encodes and serves, and needs no other package', { timeout: 600_000 }, async () => {
    mkdirSync(project);
    writeFileSync(join(project, 'package.json'), '{ "type": "module" }');
    run(project, 'npm', 'install', '--prefer-offline', '--no-audit', '--no-fund', source());
    expect(readdirSync(join(project, 'node_modules')).filter((name) => name[0] !== '.')).toEqual([
      'codeclab',
    ]);

    run(project, 'npx', '--no', 'codeclab', ...ENCODE, 'installed.clab');
    succeed([...ENCODE, at('expected.clab')]);
    expect(readFileSync(join(project, 'installed.clab'))).toEqual(readFileSync(at('expected.clab')));

    const { url, stop } = await startServing([], command);
    try {
      const script = /<script[^>]* src="([^"]+)"/.exec(await (await fetch(url)).text())![1];
      for (const path of [script, 'samples/hello.y4m.gz', 'samples/LICENSE.txt']) {
        expect((await fetch(url + path, { method: 'HEAD' })).status, path).toBe(200);
      }
    } finally {
      stop();
    }
  });

  it("runs the manual's example, which prints what the manual says and passes the type checker", () => {
    const manual = readFileSync('docs/command-line.md', 'utf8');
    const [, example, printed] = /```js\n([^]*?)```[^]*?```text\n([^]*?)```/.exec(manual)!;
    cpSync(SAMPLE, join(project, 'hello.y4m.gz'));
    writeFileSync(join(project, 'example.js'), example);
    const figuresHidden = (text: string): string => text.replace(/\d+/g, '#');
    expect(figuresHidden(run(project, process.execPath, 'example.js'))).toBe(figuresHidden(printed));

    // The second line shows that the types are there, and not silently `any`.
    writeFileSync(join(project, 'example.ts'), `${example}// @ts-expect-error\nclip.colour;\n`);
    const strictly = [
      '--strict',
      '--noEmit',
      '--lib',
      'es2022',
      '--module',
      'nodenext',
      '--types',
      'node',
      '--typeRoots',
      resolve('node_modules/@types'),
    ];
    run(project, process.execPath, resolve('node_modules/typescript/bin/tsc'), ...strictly, 'example.ts');
  });
});

it('has a lock file that names no registry', () => {
  expect(readFileSync('package-lock.json', 'utf8')).not.toContain('"resolved"');
});
