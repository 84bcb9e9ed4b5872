import type { Steps } from './runs/run.ts';

/** Urgent tasks are those that the user is waiting to see. */
export type Priority = 'urgent' | 'background';

export interface Task<Result> {
  /** Undefined if the task was cancelled. */
  readonly result: Promise<Result | undefined>;
  cancel(): void;
}

interface Entry {
  /** Does one step. False when there are no more. */
  step(): boolean;
}

/** Shares one thread among tasks, a step at a time. It lets messages in after every step, so a cancel takes effect at once. */
export class Scheduler {
  private readonly queues: Readonly<Record<Priority, Set<Entry>>> = {
    urgent: new Set(),
    background: new Set(),
  };
  private isRunning = false;

  /** `pause` resolves after the event loop has had a turn. */
  constructor(private readonly pause: () => Promise<void>) {}

  add<Result>(steps: Steps<Result>, priority: Priority): Task<Result> {
    const queue = this.queues[priority];
    let cancel = (): void => undefined;
    const result = new Promise<Result | undefined>((resolve, reject) => {
      const entry: Entry = {
        step() {
          try {
            const step = steps.next();
            if (step.done) resolve(step.value);
            return !step.done;
          } catch (error) {
            reject(error instanceof Error ? error : new Error(String(error)));
            return false;
          }
        },
      };
      queue.add(entry);
      cancel = () => {
        queue.delete(entry);
        resolve(undefined);
      };
    });
    void this.work();
    return { result, cancel };
  }

  private async work(): Promise<void> {
    if (this.isRunning) return;
    this.isRunning = true;
    for (;;) {
      await this.pause();
      const queue = this.queues.urgent.size > 0 ? this.queues.urgent : this.queues.background;
      const [entry] = queue;
      if (queue.size === 0) break;
      // Going to the back of the queue makes the tasks take turns.
      queue.delete(entry);
      if (entry.step()) queue.add(entry);
    }
    this.isRunning = false;
  }
}
