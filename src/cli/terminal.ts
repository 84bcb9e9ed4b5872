/** Results go to standard output; everything else goes to standard error. */

/** One line, whatever a file name or a damaged header put into the message. */
export function warn(message: string): void {
  process.stderr.write(`codeclab: ${message.replace(/\p{Cc}+/gu, ' ')}\n`);
}

/** Prints `value` as JSON, or else `text`. An infinite PSNR becomes null, since JSON has no infinity. */
export function printResult(asJson: boolean | undefined, value: unknown, text: string): void {
  process.stdout.write(`${asJson ? JSON.stringify(value) : text}\n`);
}

/** Shows a frame counter on a terminal, and clears it at the last frame. */
export function showProgress(done: number, total: number): void {
  if (process.stderr.isTTY)
    process.stderr.write(`\r\x1b[K${done < total ? `frame ${done} of ${total}` : ''}`);
}
