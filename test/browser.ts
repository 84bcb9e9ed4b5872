import { requireTool, TOOLS } from '../scripts/tools.js';

/** The machine's own Chromium, kept from calling out to its vendor, and from emulating a graphics card, which is slow. */
export const CHROMIUM_OPTIONS = {
  executablePath: requireTool(TOOLS.chromium),
  args: [
    '--disable-background-networking',
    '--disable-component-update',
    '--disable-sync',
    '--disable-quic',
    '--disable-gpu',
  ],
};
