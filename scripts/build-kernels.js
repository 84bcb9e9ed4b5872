// Compiles the AssemblyScript kernels and embeds the binary in a module, so that Node, workers and
// bundlers all load it the same way, without a fetch.
import { mkdirSync, writeFileSync } from 'node:fs';
import asc from 'assemblyscript/asc';

const OUTPUT_FOLDER = 'src/core/kernels/generated';

/** @type {Uint8Array | undefined} */
let binary;
const { error, stderr } = await asc.main(
  [
    'src/core/kernels/assembly/index.ts',
    ...['--outFile', 'kernels.wasm', '--enable', 'simd', '--runtime', 'stub'],
    ...['--optimizeLevel', '3', '--noAssert', '--use', 'abort='],
    // Growing the memory detaches its buffer, after which V8 checks every typed array access in the program.
    // Pages that are never touched cost nothing.
    ...['--initialMemory', '1024'],
  ],
  {
    writeFile: (_name, contents) => {
      if (typeof contents !== 'string') binary = contents;
    },
  },
);
if (error || !binary) {
  console.error(stderr.toString());
  process.exit(1);
}
mkdirSync(OUTPUT_FOLDER, { recursive: true });
writeFileSync(
  `${OUTPUT_FOLDER}/binary.ts`,
  `export const KERNELS_BASE64: string =\n  '${Buffer.from(binary).toString('base64')}';\n`,
);
