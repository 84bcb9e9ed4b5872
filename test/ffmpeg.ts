/** ffmpeg, as the outside judge. */
import { spawnSync } from 'node:child_process';
import { requireTool, TOOLS } from '../scripts/tools.js';

/** Runs ffmpeg, and throws if it fails. */
export function ffmpeg(words: string[], input?: Uint8Array): { output: Buffer; log: string } {
  const options = { input, maxBuffer: 1 << 30 };
  const { status, stdout, stderr } = spawnSync(
    requireTool(TOOLS.ffmpeg),
    ['-hide_banner', '-nostats', '-y', ...words],
    options,
  );
  if (status !== 0) throw new Error(`ffmpeg failed: ${String(stderr)}`);
  return { output: stdout, log: String(stderr) };
}

/** What a comparing filter such as `psnr` logs about two files, whose frames are paired by index. */
export function ffmpegCompare(filter: string, a: string, b: string): string {
  const graph = `[0]settb=1,setpts=N[a];[1]settb=1,setpts=N[b];[a][b]${filter}`;
  return ffmpeg(['-i', a, '-i', b, '-lavfi', graph, '-f', 'null', '-']).log;
}
