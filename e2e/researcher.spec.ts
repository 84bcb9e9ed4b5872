import { execSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { decode as decodePng } from 'fast-png';
import { ffmpeg, ffmpegCompare } from '../test/ffmpeg.ts';
import { codeclab, expect, HELLO, Lab, test } from './lab.ts';

const cellsOf = (csv: Buffer) =>
  String(csv)
    .trimEnd()
    .split('\n')
    .map((line) => line.split(','));

/** A short piece of the sample, opened as the researcher's own file. */
async function openOwnClip(lab: Lab, path: string, frames = 12) {
  codeclab('convert', HELLO, '--frames', String(frames), '-o', path);
  await lab.drop(path.split(/[\\/]/).at(-1)!, readFileSync(path));
  await expect(lab.button(/^Clip:/)).toContainText(`${frames} frames`);
  await lab.settled();
}

async function savePane(lab: Lab, title: string | RegExp, item: string | RegExp) {
  await lab.pane(title).getByRole('button').first().click();
  await lab.page.getByRole('menuitem', { name: 'Save this pane' }).press('ArrowRight');
  return lab.downloaded(() => lab.page.getByRole('menuitem', { name: item }).press('Enter'));
}

test('a researcher sweeps the weight in three clicks, and the command line gives the same table', async ({
  lab,
  page,
}, info) => {
  await openOwnClip(lab, info.outputPath('own.y4m'));
  await lab.bench('Compare');
  await page.getByLabel('Sweep', { exact: true }).check();
  await lab.button(/Smoothing weight 0 to 80 on three grids/).click();
  await lab.settled();
  await expect(page.locator('.gallery canvas')).toHaveCount(18);
  for (const title of ['Motion bits', 'Shape bits', 'Colour bits', 'PSNR-Y'])
    await expect(lab.pane(title).locator('.dot')).toHaveCount(18);

  const { bytes: csv } = await lab.downloaded(() => lab.button('Save as CSV').click());
  writeFileSync(info.outputPath('experiment.json'), (await lab.exported('As a JSON file')).bytes);
  codeclab('sweep', info.outputPath('experiment.json'), '-o', info.outputPath('sweep.csv'));
  expect(String(csv)).toBe(readFileSync(info.outputPath('sweep.csv'), 'utf8'));

  await test.step('a chart is saved dark on white, with its labels and legend', async () => {
    const svg = String((await lab.downloaded(() => lab.choose('Motion bits', 'Save as SVG'))).bytes);
    for (const text of ['xmlns=', 'motion bits per frame', 'Weight c', 'grid 4', 'rgb(84, 91, 104)'])
      expect(svg).toContain(text);
    expect(svg).not.toMatch(/var\(|class=/);
  });

  await test.step('a long sweep can be cancelled, and bad values change nothing', async () => {
    const values = page.getByLabel("First setting's values");
    await values.fill('0 to 900');
    await values.press('Enter');
    await expect(page.getByRole('alert')).toContainText('weight must be a number from 0 to 200');
    await values.fill('0 to 200');
    await values.press('Enter');
    await lab.button('Cancel').click();
    await expect(lab.button('Resume')).toBeVisible();
    await lab.button('Undo').click();
    await lab.settled();
  });

  await test.step('a point opens its run', async () => {
    await lab
      .pane('PSNR-Y')
      .getByRole('button', { name: /^grid 4, weight 80/ })
      .press('Enter');
    await lab.settled();
    const [head, ...rows] = cellsOf(csv);
    await expect(page.getByRole('list', { name: 'Runs' }).getByRole('listitem').first()).toContainText(
      `${Number(rows[17][head.indexOf('rate (kbit/s)')]).toFixed(1)} kbit/s`,
    );
  });
});

test('a researcher compares codecs at one rate, draws their curves, and adds a file coded elsewhere', async ({
  lab,
  page,
}, info) => {
  const original = info.outputPath('own.y4m');
  await openOwnClip(lab, original, 30);
  await lab.bench('Compare');
  const runs = page.getByRole('list', { name: 'Runs' });
  const table = async () =>
    cellsOf((await lab.downloaded(() => lab.button('Runs compared as CSV').click())).bytes);

  await runs.getByRole('button', { name: 'H.263', exact: true }).click();
  await lab.choose('Match the bit rate', 'SIMOC');
  await expect(page.getByText(/^Matched:/)).toBeVisible();
  await lab.settled();
  const rates = (await runs.locator('.totals').allInnerTexts()).map(parseFloat);
  expect(Math.abs(rates[1] / rates[0] - 1)).toBeLessThan(0.05);

  await test.step('a file from ffmpeg is measured as ffmpeg measures it', async () => {
    const elsewhere = info.outputPath('=mpeg4.y4m');
    ffmpeg(
      ['-i', '-', elsewhere],
      ffmpeg(['-i', original, '-c:v', 'mpeg4', '-qscale:v', '9', '-f', 'nut', '-']).output,
    );
    const [chooser] = await Promise.all([
      page.waitForEvent('filechooser'),
      lab.choose('Add a run', 'coded elsewhere'),
    ]);
    await chooser.setFiles(elsewhere);
    await expect(page.locator('.pane')).toHaveCount(3);
    await lab.settled();
    const [head, , , row] = await table();
    expect(row[0]).toBe("'=mpeg4.y4m");
    expect(Number(row.at(head.indexOf('PSNR-Y (dB)') - head.length))).toBeCloseTo(
      Number(/PSNR y:([\d.]+)/.exec(ffmpegCompare('psnr', original, elsewhere))![1]),
      2,
    );
    expect(Number(row.at(-1))).toBeCloseTo(
      Number(/SSIM Y:([\d.]+)/.exec(ffmpegCompare('ssim', original, elsewhere))![1]),
      3,
    );
    await lab.button('Remove =mpeg4.y4m').click();
  });

  await test.step('wipe, flip and difference', async () => {
    await lab.setChoice('How to compare', 'Wipe');
    await expect(lab.pane(/H\.263.* \| SIMOC/)).toBeVisible();
    await lab.setChoice('How to compare', 'Flip');
    await page.keyboard.press('f');
    await expect(lab.pane('SIMOC')).toBeVisible();
    await lab.setChoice('How to compare', 'Difference');
    await expect(lab.pane('First less second')).toContainText('dB');
    await lab.setChoice('What to compare', 'Vectors');
    await expect(lab.pane('Difference of the vectors')).toContainText(/mean \d/);
    expect(Math.min(...(await lab.colourCounts()))).toBeGreaterThan(10);
  });

  await test.step("rate against distortion, with the browser's own codecs", async () => {
    await page.getByLabel('Sweep', { exact: true }).check();
    await lab.button(/Rate against distortion/).click();
    await expect(page.getByLabel(/Add this browser's/)).toBeChecked();
    await lab.settled();
    await page.getByLabel('Anchor of the deltas').selectOption('H.263');
    const deltas = cellsOf(
      (await lab.downloaded(() => lab.button('Bjøntegaard deltas as CSV').click())).bytes,
    );
    const rateOf = (name: string) => Number(deltas.find(([curve]) => curve.includes(name))!.at(-2));
    expect([rateOf('SIMOC') > 0, rateOf('H.263'), rateOf('VP9') < 0]).toEqual([true, 0, true]);
  });
});

test('pictures, fields, masks, a video and the command line can be taken away', async ({
  lab,
  page,
}, info) => {
  await openOwnClip(lab, info.outputPath("it's $mine.y4m"));
  await lab.setSlider('Weight c', 35);
  await lab.stage('Change');
  expect(decodePng((await savePane(lab, 'Change mask', 'PNG at 4×')).bytes)).toMatchObject({
    width: 704,
    height: 576,
  });
  const mask = decodePng((await savePane(lab, 'Change mask', 'Mask as PNG')).bytes);
  await expect(lab.pane('Change mask')).toContainText(
    `${mask.data.filter((value, i) => i % mask.channels === 0 && value === 255).length} px`.replace(
      /^(\d\d)(\d{3})/,
      '$1,$2',
    ),
  );

  const video = await lab.exported('video for slides');
  writeFileSync(info.outputPath(video.name), video.bytes);
  expect(JSON.parse(codeclab('info', info.outputPath(video.name), '--json'))).toMatchObject({
    width: 880,
    height: 720,
    frames: 12,
  });

  const runCommands = async () => {
    await lab.choose('Export', 'As a command line');
    const commands = await page.getByLabel('Commands').inputValue();
    await page.keyboard.press('Escape');
    execSync(`set -e; codeclab() { "$NODE" "$CODECLAB" "$@"; }\n${commands}`, {
      cwd: info.outputPath(),
      env: { ...process.env, NODE: process.execPath, CODECLAB: `${process.cwd()}/dist/cli/codeclab.js` },
    });
  };
  await runCommands();
  expect((await lab.exported('The stream')).bytes.equals(readFileSync(info.outputPath('stream.clab')))).toBe(
    true,
  );

  await lab.bench('Motion');
  await runCommands();
  const field = 'Vectors after smoothing';
  expect(
    (await savePane(lab, field, 'Vectors as .flo')).bytes.equals(readFileSync(info.outputPath('field.flo'))),
  ).toBe(true);
  expect(cellsOf((await savePane(lab, field, 'Vectors as CSV')).bytes)).toHaveLength(1 + 22 * 18);
  expect(String((await savePane(lab, field, 'Vectors as SVG')).bytes).match(/M[\d.]+ [\d.]+l/g)).toHaveLength(
    22 * 18,
  );
});
