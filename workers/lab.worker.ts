/** The Comlink endpoint. It adapts the browser's files and messages to `Workbench`, and does nothing else. */
import { expose, releaseProxy, transfer, type Remote } from 'comlink';
import type { Point } from '../src/core/picture/geometry.ts';
import type { Trace } from '../src/core/trace/recorder.ts';
import { BrowserStorage, blobSource } from '../src/lab/browser/storage.ts';
import type { Job, Source } from '../src/lab/experiment.ts';
import type { Product } from '../src/lab/runs/run.ts';
import { Workbench, type Progress } from '../src/lab/workbench.ts';

/** A message to ourselves waits for the event loop's next turn, without the 4 ms that a timer would add. */
function pause(): Promise<void> {
  return new Promise((resolve) => {
    turns.port1.onmessage = () => resolve();
    turns.port2.postMessage(null);
  });
}

const turns = new MessageChannel();
const storage = new BrowserStorage();
const workbench = new Workbench(storage, pause);

/** Sends a copy whose buffers are transferred, so the page has nothing to unpack. The originals are still in use here. */
function transferred(trace: Trace | undefined): Trace | undefined {
  if (!trace) return undefined;
  const copy = structuredClone(trace);
  const buffers = new Set<ArrayBuffer>();
  const collect = (value: unknown): void => {
    if (ArrayBuffer.isView(value)) buffers.add(value.buffer as ArrayBuffer);
    else if (typeof value === 'object' && value) Object.values(value).forEach(collect);
  };
  collect(copy);
  return transfer(copy, [...buffers]);
}

/** The page's callback for the run in each slot. */
const reporters = new Map<string, Remote<(progress: Progress) => void>>();

const endpoint = {
  setSiteRoot: (url: string) => storage.setSiteRoot(url),
  addFile: (hash: string, blob: Blob) => storage.addFile(hash, blob),
  fingerprint: async (blob: Blob) =>
    (await import('../src/lab/fingerprint.ts')).fingerprint(blobSource('', blob)),
  preview: (source: Source) => workbench.preview(source),
  check: (job: Job) => workbench.check(job),
  start(slot: string, job: Job, report: (progress: Progress) => void) {
    reporters.get(slot)?.[releaseProxy]();
    reporters.set(slot, report as Remote<typeof report>);
    return workbench.start(slot, job, report);
  },
  trace: async (slot: string, frame: number, focus?: Point) =>
    transferred(await workbench.trace(slot, frame, focus)),
  draft: async (slot: string, frame: number, focus?: Point) =>
    transferred(await workbench.draft(slot, frame, focus)),
  async save(slot: string, product: Product) {
    const pieces = await workbench.save(slot, product);
    return pieces && new Blob(pieces as Uint8Array<ArrayBuffer>[]);
  },
  measure: (name: string, job: Job) => workbench.measure(name, job),
  glimpse: async (name: string, job: Job, frame: number) =>
    transferred(await workbench.glimpse(name, job, frame)),
  score: (name: string, job: Job, frames: readonly number[]) => workbench.score(name, job, frames),
  cancel: (name: string) => workbench.cancel(name),
  async yardstick(source: Source, id: string) {
    const { measureYardstick } = await import('../src/lab/browser/yardstick-coding.ts');
    return measureYardstick(await workbench.clipOf(source), id);
  },
  release: (slot: string) => workbench.release(slot),
};

export type Endpoint = typeof endpoint;

expose(endpoint);
