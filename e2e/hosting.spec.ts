import { cpSync } from 'node:fs';
import { serveLab } from '../src/cli/server.ts';
import { sampleY4m } from '../test/footage.ts';
import { at, expectClip, pick, save, saveAs } from './bringing.ts';
import { expect, Lab, test } from './lab.ts';

test('the built site works under a sub-path, with a course folder of static files', async ({ page }) => {
  const SUB_PATH = '~lecturer/video coding/';
  cpSync('dist/site', at(`host/${SUB_PATH}`), { recursive: true });
  const clip = sampleY4m('realshort', 4);
  save(`host/${SUB_PATH}clips/pan.y4m`, clip);
  save(`host/${SUB_PATH}clips/index.json`, Buffer.from('["pan.y4m"]'));
  const { server, url } = await serveLab(at('host'), undefined, [0]);
  const asked: string[] = [];
  server.on('request', (request) => asked.push(decodeURI(request.url!)));
  try {
    const lab = new Lab(page);
    await lab.open(url + SUB_PATH);
    expect(await lab.number('Bits')).toBeGreaterThan(0);
    await lab.choose(/^Clip:/, 'pan.y4m');
    await expectClip(lab, 'pan.y4m · 176×144 · 4 frames');
    await pick(lab, saveAs('pan.webm', clip, '-c:v libvpx'));
    await lab.button('Use this clip').click();
    await expectClip(lab, 'pan.webm');
    await lab.bench('Motion');
    expect(asked.filter((path) => !path.startsWith(`/${SUB_PATH}`))).toEqual([]);
    expect(lab.errors).toEqual([]);
  } finally {
    server.close().closeAllConnections();
  }
});
