import { useResults } from '../store/results.ts';

/**
 * Has a service worker store the whole site, samples and lessons included. It starts once the first picture
 * is there, so as not to delay that. Where there are no service workers, the lab simply needs the network.
 */
export function keepForOffline(): void {
  if (!import.meta.env.PROD || !('serviceWorker' in navigator)) return;
  const stopWaiting = useResults.subscribe((results) => {
    if (!Object.values(results).some(({ trace, error }) => trace ?? error)) return;
    stopWaiting();
    navigator.serviceWorker.register('./sw.js').catch(() => undefined);
  });
}
