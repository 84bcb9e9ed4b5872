/** Results go to standard output; everything else goes to standard error. */

/** One line, whatever a file name or a damaged header put into the message. */
export function warn(message: string): void {
  process.stderr.write(`codeclab: ${message.replace(/\p{Cc}+/gu, ' ')}\n`);
}

const heldWarnings: string[] = [];

/** Warns once the work is under way. A command that is refused before then prints its one line alone. */
export function warnLater(message: string): void {
  if (!heldWarnings.includes(message)) heldWarnings.push(message);
}

export function releaseWarnings(): void {
  heldWarnings.splice(0).forEach(warn);
}

/** Prints `value` as JSON, or else `text`. An infinite PSNR becomes null, since JSON has no infinity. */
export function printResult(asJson: boolean | undefined, value: unknown, text: string): void {
  releaseWarnings();
  process.stdout.write(`${asJson ? JSON.stringify(value) : text}\n`);
}

/** Shows a frame counter on a terminal, and clears it at the last frame. */
export function showProgress(done: number, total: number): void {
  releaseWarnings();
  if (process.stderr.isTTY)
    process.stderr.write(`\r\x1b[K${done < total ? `frame ${done} of ${total}` : ''}`);
}

/** Shows on a terminal how much of one long piece of work is done, and clears that at the end. */
export function showShare(share: number): void {
  if (process.stderr.isTTY) process.stderr.write(`\r\x1b[K${share < 1 ? `${Math.floor(100 * share)}%` : ''}`);
}
