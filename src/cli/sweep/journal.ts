/** The points of a sweep that are done, one line each, so that an interrupted sweep can resume. */
import { createHash } from 'node:crypto';
import { appendFileSync, existsSync, readFileSync, rmSync } from 'node:fs';
import manifest from '../../../package.json' with { type: 'json' };
import { InputError } from '../../core/input-error.ts';
import type { RunSpec } from '../../lab/experiment.ts';
import type { Totals } from '../../lab/summary.ts';
import { attempt } from '../files.ts';

const FIRST_LINE = 'codeclab sweep progress 1';

export class Journal {
  private readonly known = new Map<string, Totals>();

  /** `identity` stands for all that decides a result, apart from the run itself. */
  constructor(
    private readonly path: string,
    private readonly identity: string,
  ) {
    if (!existsSync(path)) return;
    const [first, ...lines] = attempt(`read ${path}`, () => readFileSync(path, 'utf8')).split('\n');
    if (!FIRST_LINE.startsWith(first))
      throw new InputError(`${path} is in the way: a sweep keeps its progress under that name`);
    for (const line of lines) {
      try {
        this.known.set(
          ...(JSON.parse(line, (_, value: unknown) => (value === 'Infinity' ? Infinity : value)) as [
            string,
            Totals,
          ]),
        );
      } catch {
        // The interruption cut this line short, so its point is measured again.
      }
    }
  }

  find(run: RunSpec): Totals | undefined {
    return this.known.get(this.keyOf(run));
  }

  add(run: RunSpec, totals: Totals): void {
    const key = this.keyOf(run);
    const line = JSON.stringify([key, totals], (_, value: unknown) =>
      value === Infinity ? 'Infinity' : value,
    );
    // The line feed comes first, to end any line that was cut short.
    attempt(`write ${this.path}`, () =>
      appendFileSync(this.path, `${existsSync(this.path) ? '' : FIRST_LINE}\n${line}`),
    );
    this.known.set(key, totals);
  }

  remove(): void {
    rmSync(this.path, { force: true });
  }

  private keyOf(run: RunSpec): string {
    return createHash('sha256')
      .update(JSON.stringify([manifest.version, this.identity, run]))
      .digest('hex');
  }
}
