// Finds the outside programs that tests and benchmarks use.
import { accessSync, constants, statSync } from 'node:fs';
import { delimiter, join } from 'node:path';

/** @typedef {{ setting: string, commands: string[], places: string[], debianPackage: string }} Tool */

/** @satisfies {Record<string, Tool>} */
export const TOOLS = {
  chromium: {
    setting: 'CODECLAB_CHROMIUM',
    commands: ['chromium', 'chromium-browser', 'google-chrome', 'chrome'],
    places: [
      '/Applications/Chromium.app/Contents/MacOS/Chromium',
      '/Applications/Google Chrome.app/Contents/MacOS/Google Chrome',
      'C:\\Program Files\\Google\\Chrome\\Application\\chrome.exe',
    ],
    debianPackage: 'chromium',
  },
  ffmpeg: { setting: 'CODECLAB_FFMPEG', commands: ['ffmpeg'], places: [], debianPackage: 'ffmpeg' },
};

/** @param {string} path @returns {boolean} */
function isProgram(path) {
  try {
    accessSync(path, constants.X_OK);
    return statSync(path).isFile();
  } catch {
    return false;
  }
}

/** @param {string} command @returns {string | undefined} */
export function findOnPath(command) {
  const file = process.platform === 'win32' ? `${command}.exe` : command;
  return (process.env.PATH ?? '')
    .split(delimiter)
    .map((folder) => join(folder, file))
    .find(isProgram);
}

/** The tool's setting if it is given, or else the tool on PATH or in a usual place.
 * @param {Tool} tool @returns {string | undefined} */
export function findTool({ setting, commands, places }) {
  const chosen = process.env[setting];
  if (chosen) return isProgram(chosen) ? chosen : findOnPath(chosen);
  return commands.map(findOnPath).find(Boolean) ?? places.find(isProgram);
}

/** @param {Tool} tool @returns {string} */
export function howToGet({ setting, commands, debianPackage }) {
  if (process.env[setting]) return `${setting} is "${process.env[setting]}", which is not a program.`;
  return (
    `${commands[0]} was not found. Install it (Debian: apt-get install ${debianPackage}; ` +
    `macOS: brew install ${debianPackage}), or set ${setting} to its path.`
  );
}

/** @param {Tool} tool @returns {string} */
export function requireTool(tool) {
  const path = findTool(tool);
  if (!path) throw new Error(howToGet(tool));
  return path;
}
