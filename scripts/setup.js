// Installs the npm packages if they are missing or out of date, and with --tools the outside programs too.
// It runs before anything is installed, so it is plain JavaScript with no dependencies.
import { spawnSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { findOnPath, findTool, howToGet, TOOLS } from './tools.js';

const STAMP = 'node_modules/.codeclab-lock-hash';

/** @param {string[]} words @returns {boolean} */
function run([command, ...words]) {
  const env = { ...process.env, DEBIAN_FRONTEND: 'noninteractive' };
  return (
    spawnSync(command, words, { stdio: 'inherit', env, shell: process.platform === 'win32' }).status === 0
  );
}

/** @param {string} message @returns {never} */
function fail(message) {
  console.error(message);
  process.exit(1);
}

function checkNode() {
  const [major, minor] = process.versions.node.split('.').map(Number);
  if (major < 20 || (major === 20 && minor < 19))
    fail(`codeclab needs Node 20.19 or later; this is ${process.version}.`);
}

function installPackages() {
  const wanted = createHash('sha256').update(readFileSync('package-lock.json')).digest('hex');
  if (existsSync(STAMP) && readFileSync(STAMP, 'utf8') === wanted) return;
  // `npm install` runs the prepare script after it has put the packages there itself; `npm pack` does not.
  if (process.argv.includes('--if-bare') && existsSync('node_modules/vite')) return;
  // The flags of the npm that runs this script are inherited unless they are overridden.
  const flags = ['--include=dev', '--ignore-scripts', '--global=false', '--dry-run=false'];
  if (!run(['npm', 'ci', ...flags])) fail('npm could not install the packages.');
  writeFileSync(STAMP, wanted);
}

function installTools() {
  const missing = () => Object.values(TOOLS).filter((tool) => !findTool(tool));
  const packages = missing().flatMap((tool) => (process.env[tool.setting] ? [] : tool.debianPackage));
  if (packages.length > 0 && findOnPath('apt-get') && process.getuid?.() === 0) {
    run(['apt-get', 'update']);
    run(['apt-get', 'install', '--yes', '--no-install-recommends', ...packages]);
  }
  if (missing().length > 0) fail(missing().map(howToGet).join('\n'));
}

checkNode();
installPackages();
if (process.argv.includes('--tools')) installTools();
