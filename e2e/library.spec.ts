import { mkdirSync, readFileSync, symlinkSync } from 'node:fs';
import { resolve } from 'node:path';
import { build } from 'vite';
import { serveLab } from '../src/cli/server.ts';
import { sampleY4m } from '../test/footage.ts';
import { at, save, saveAs } from './bringing.ts';
import { codeclab, expect, test } from './lab.ts';

const PAGE = `<script type="module">
  import { encode, readClip } from 'codeclab';
  const { clip } = await readClip(new Uint8Array(await (await fetch('still.jpg')).arrayBuffer()));
  document.body.textContent = (await encode(clip, 'simoc')).stream.join();
</script>`;

test('the library goes through a bundler, and codes in a page as it does in Node', async ({ page }) => {
  mkdirSync(at('node_modules'), { recursive: true });
  symlinkSync(resolve('.'), at('node_modules/codeclab'), 'junction');
  save('index.html', Buffer.from(PAGE));
  await build({ root: at(''), configFile: false, logLevel: 'error' });
  const still = saveAs('dist/still.jpg', sampleY4m('hello', 1), '-q:v 3');
  codeclab('encode', still, '--codec', 'simoc', '-o', at('expected.clab'));
  const { server, url } = await serveLab(at('dist'), undefined, [0]);
  try {
    await page.goto(url);
    await expect(page.locator('body')).toHaveText(readFileSync(at('expected.clab')).join());
  } finally {
    server.close().closeAllConnections();
  }
});
