/** The built site, in Chromium. */
import { readFileSync } from 'node:fs';
import { chromium, type Browser } from '@playwright/test';
import { Lab } from '../../e2e/lab.ts';
import { serveLab } from '../../src/cli/server.ts';
import { CHROMIUM_OPTIONS } from '../../test/browser.ts';
import type { Measurement } from './measure.ts';

export const SITE = 'dist/site';

export interface Site {
  readonly browser: Browser;
  readonly url: string;
  /** A blank tab with an empty cache, which is closed afterwards. */
  readonly inNewTab: <Result>(work: (lab: Lab) => Promise<Result>) => Promise<Result>;
}

export async function onSite(measure: (site: Site) => Promise<Measurement[]>): Promise<Measurement[]> {
  const { server, url } = await serveLab(SITE, undefined, [0]);
  const browser = await chromium.launch(CHROMIUM_OPTIONS);
  const inNewTab: Site['inNewTab'] = async (work) => {
    const lab = new Lab(await browser.newPage({ viewport: { width: 1280, height: 720 } }));
    return work(lab).finally(() => lab.page.close());
  };
  try {
    return await measure({ browser, url, inNewTab });
  } finally {
    await browser.close();
    server.close();
  }
}

/** The resident memory of the page's process, which holds its workers too: at its peak, or now. Linux only. */
export async function rendererMegabytes(browser: Browser, field: 'VmHWM' | 'VmRSS'): Promise<number> {
  const session = await browser.newBrowserCDPSession();
  const { processInfo } = await session.send('SystemInfo.getProcessInfo');
  await session.detach();
  const sizes = processInfo
    .filter(({ type }) => type === 'renderer')
    .map(({ id }) =>
      Number(new RegExp(`${field}:\\s*(\\d+)`).exec(readFileSync(`/proc/${id}/status`, 'utf8'))?.[1]),
    );
  return (Math.max(...sizes) * 1024) / 1e6;
}
