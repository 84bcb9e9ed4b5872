/** Whether the command's time grows in step with a clip's length while its memory stays flat. */
import { spawnSync } from 'node:child_process';
import { appendFileSync, closeSync, mkdtempSync, openSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { sampleClip } from '../../test/clips.ts';
import { y4mFrame, y4mHeader } from '../../src/media/y4m.ts';
import { milliseconds, type Measurement } from './measure.ts';

/** Three times through the sample and back, by when the engine has warmed up. */
const SHORT = 492;
const FACTOR = 10;
const TIME_RATIO = 11;
/** An encoder's garbage adds up to 40 MB before it is collected. Holding the frames would triple the memory. */
const MEMORY_RATIO = 1.5;
const RUNS = 2;

/** On Linux a child inherits the `maxRSS` of this process, so its own peak is read from its status. */
const PEAK_KILOBYTES =
  process.platform === 'linux'
    ? `parseInt(readFileSync('/proc/self/status', 'utf8').split('VmHWM:')[1])`
    : 'process.resourceUsage().maxRSS';
const REPORT_MEMORY = `import { readFileSync } from 'node:fs';
  process.on('exit', () => console.error('peak', String(${PEAK_KILOBYTES})))`;

interface Cost {
  readonly time: number;
  readonly megabytes: number;
}

/** The least of several runs, since other work on the machine can only ever add. */
function costOf(words: readonly string[], status = 0, input?: string): Cost {
  const costs = Array.from({ length: RUNS }, () => {
    const stdin = input === undefined ? 'ignore' : openSync(input, 'r');
    const start = performance.now();
    const node = ['--import', `data:text/javascript,${REPORT_MEMORY}`, 'dist/cli/codeclab.js'];
    const result = spawnSync(process.execPath, [...node, ...words], {
      encoding: 'utf8',
      stdio: [stdin, 'ignore', 'pipe'],
    });
    if (stdin !== 'ignore') closeSync(stdin);
    if (result.status !== status) throw new Error(result.stderr);
    return { time: performance.now() - start, kilobytes: Number(/peak (\d+)/.exec(result.stderr)?.[1]) };
  });
  return {
    time: Math.min(...costs.map(({ time }) => time)),
    megabytes: (Math.min(...costs.map(({ kilobytes }) => kilobytes)) * 1024) / 1e6,
  };
}

function scaling(job: string, [short, long]: readonly Cost[]): Measurement {
  const [time, memory] = [long.time / short.time, long.megabytes / short.megabytes];
  const describe = (cost: Cost): string => `${milliseconds(cost.time)}, ${cost.megabytes.toFixed(0)} MB`;
  return {
    job: `${job}, ${FACTOR * SHORT} QCIF frames`,
    ours: `${describe(long)}: ${time.toFixed(1)}×, ${memory.toFixed(2)}×`,
    peer: `${SHORT} frames: ${describe(short)}`,
    target: `≤ ${TIME_RATIO}×, ≤ ${MEMORY_RATIO}×`,
    isMet: time <= TIME_RATIO && memory <= MEMORY_RATIO,
  };
}

export async function benchScaling(): Promise<Measurement[]> {
  const folder = mkdtempSync(join(tmpdir(), 'codeclab-bench-'));
  const at = (name: string): string => join(folder, name);
  try {
    // The sample forwards and backwards, so that both lengths hold the same pictures and no cuts.
    const clip = await sampleClip('hello');
    const last = clip.frameCount - 1;
    const lengths = [SHORT, FACTOR * SHORT];
    for (const length of lengths) {
      writeFileSync(at(`${length}.y4m`), y4mHeader(clip));
      for (let index = 0; index < length; index++)
        appendFileSync(
          at(`${length}.y4m`),
          y4mFrame(clip.frame(last - Math.abs((index % (2 * last)) - last))),
        );
    }
    const measure = (job: string, cost: (y4m: string) => Cost): Measurement =>
      scaling(
        job,
        lengths.map((length) => cost(at(`${length}.y4m`))),
      );

    writeFileSync(at('huge.y4m'), 'YUV4MPEG2 W100000 H100000 F25:1\nFRAME\n');
    const refusal = costOf(['info', at('huge.y4m')], 2).time;
    return [
      measure('encode with simoc', (y4m) => costOf(['encode', y4m, '--codec', 'simoc', '-o', `${y4m}.clab`])),
      measure('decode', (y4m) => costOf(['decode', `${y4m}.clab`, '-o', at('out.y4m')])),
      measure('compare', (y4m) => costOf(['compare', y4m, y4m])),
      measure('convert from standard input', (y4m) => costOf(['convert', '-', '-o', at('out.y4m')], 0, y4m)),
      {
        job: 'Refusing a header of 100000×100000',
        ours: milliseconds(refusal),
        target: '≤ 1000 ms',
        isMet: refusal <= 1000,
      },
    ];
  } finally {
    rmSync(folder, { recursive: true });
  }
}
