/** An installed Firefox, driven through WebDriver BiDi. Playwright drives only its own build. */
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { createInterface } from 'node:readline';

export interface Firefox {
  readonly version: string;
  open(url: string): Promise<void>;
  /** Runs the body of an async function in the page, and gives what it returns. */
  run(body: string): Promise<string>;
  close(): Promise<void>;
}

interface Reply {
  readonly message?: string;
  readonly result?: unknown;
}

interface Evaluation {
  readonly result?: { readonly value?: string };
  readonly exceptionDetails?: { readonly text: string };
}

/** `profile` is an empty folder. */
export async function startFirefox(program: string, profile: string): Promise<Firefox> {
  const words = [
    '--headless',
    '--profile',
    profile,
    '--remote-debugging-port',
    '0',
    '--width',
    '1280',
    '--height',
    '800',
  ];
  const child = spawn(program, words, { stdio: ['ignore', 'ignore', 'pipe'] });
  process.once('exit', () => child.kill());
  let address: string | undefined;
  for await (const line of createInterface(child.stderr)) if ((address = /ws:\S+/.exec(line)?.[0])) break;
  if (!address) throw new Error('Firefox did not start');
  child.stderr.resume();
  const socket = new WebSocket(`${address}/session`);
  await once(socket, 'open');

  let id = 0;
  async function send<Result>(method: string, params: object): Promise<Result> {
    socket.send(JSON.stringify({ id: ++id, method, params }));
    const [{ data }] = (await once(socket, 'message')) as [MessageEvent<string>];
    const { result, message } = JSON.parse(data) as Reply;
    if (result === undefined) throw new Error(`${method}: ${message}`);
    return result as Result;
  }

  const { capabilities } = await send<{ capabilities: { browserVersion: string } }>('session.new', {
    capabilities: {},
  });
  const { context } = await send<{ context: string }>('browsingContext.create', { type: 'tab' });
  return {
    version: capabilities.browserVersion,
    async open(url) {
      for (const each of ['about:blank', url])
        await send('browsingContext.navigate', { context, url: each, wait: 'complete' });
    },
    async run(body) {
      const expression = `(async () => { ${body} })()`;
      const { result, exceptionDetails } = await send<Evaluation>('script.evaluate', {
        expression,
        target: { context },
        awaitPromise: true,
      });
      if (exceptionDetails) throw new Error(exceptionDetails.text);
      return result?.value ?? '';
    },
    async close() {
      socket.close();
      child.kill();
      await once(child, 'exit');
    },
  };
}
