import { CATALOGUE, takesMasks, type LabMethod } from '../src/lab/catalogue.ts';
import type { ExperimentInput } from '../src/lab/documents/experiment-document.ts';
import { expect, linkTo, test } from './lab.ts';

const BENCH_OF = {
  codec: 'encode',
  shape: 'encode',
  downstream: 'encode',
  motion: 'motion',
  segment: 'segment',
  study: 'learn',
} as const;

/** A few frames of real footage, or of a scene with true masks. There are many estimators, so they get a part of it. */
function experimentOf(method: LabMethod): ExperimentInput {
  const bench = BENCH_OF[method.kind];
  const own = { method: method.id };
  const run = method.kind === 'downstream' ? { method: method.codecs[0], after: own } : own;
  const needsMasks = CATALOGUE.some((other) => other.id === run.method && takesMasks(other));
  const crop =
    bench === 'motion' || bench === 'segment' ? { x: 50, y: 40, width: 65, height: 49 } : undefined;
  const source = needsMasks
    ? ({ origin: { kind: 'scene', id: 'pan', noise: 1 }, selection: { frames: 3 } } as const)
    : ({
        origin: { kind: 'sample', id: 'hello' },
        selection: { start: 7, frames: bench === 'motion' ? 5 : 3, crop },
      } as const);
  return { source, live: { [bench]: run }, view: { bench, frame: 1 } };
}

/** Runs in the page, since asking from outside would take longer than drawing. Gives the stages that show nothing. */
async function blankStages(): Promise<string[]> {
  const painted = () => new Promise((resolve) => requestAnimationFrame(() => setTimeout(resolve)));
  const hasDrawing = (canvas: HTMLCanvasElement) => {
    const { data } = canvas.getContext('2d')!.getImageData(0, 0, canvas.width, canvas.height);
    const pixels = new Uint32Array(data.buffer);
    return pixels.some((pixel) => pixel !== pixels[0]);
  };
  const blank = [];
  for (const stage of document.querySelectorAll<HTMLElement>('nav[aria-label=Stages] button')) {
    stage.click();
    await painted();
    const isShown = [...document.querySelectorAll<HTMLCanvasElement>('.pane canvas')].some(hasDrawing);
    if (!isShown || document.querySelector('[role=alert]')) blank.push(stage.innerText);
  }
  return blank;
}

for (const bench of new Set(Object.values(BENCH_OF))) {
  test(`every method of the ${bench} bench shows every stage`, async ({ lab, page }) => {
    test.slow();
    for (const method of CATALOGUE.filter(({ kind }) => BENCH_OF[kind] === bench)) {
      await page.goto(linkTo(experimentOf(method)));
      if (bench === 'learn') await page.getByLabel('Studies').check();
      await expect(page.getByRole('button', { name: method.title }).first(), method.id).toBeVisible();
      await lab.settled();
      await expect(page.getByRole('alert'), method.id).toHaveCount(0);
      expect(await page.evaluate(blankStages), method.id).toEqual([]);
    }
  });
}
