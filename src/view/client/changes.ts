// Hears of changed files. A browser has six connections to a server, so one tab listens for all.

const NAME = 'litdoc changes';

/** `isCertain` is false where a change may only have been missed: while no tab was listening. */
export function onChange(events: string, listener: (isCertain: boolean) => void): void {
  let stop = (): void => {};
  const start = (): void => {
    const channel = new BroadcastChannel(NAME);
    const ended = new AbortController();
    channel.addEventListener('message', ({ data }) => listener(data));
    const tell = (isCertain: boolean): void => {
      channel.postMessage(isCertain);
      listener(isCertain);
    };
    const listen = (): Promise<void> =>
      new Promise((release) => {
        const source = new EventSource(events);
        let wasCut = false;
        source.addEventListener('change', () => tell(true));
        source.addEventListener('open', () => tell(wasCut));
        source.addEventListener('error', () => {
          wasCut = true;
        });
        ended.signal.addEventListener('abort', () => release(source.close()));
      });
    navigator.locks.request(NAME, { signal: ended.signal }, listen).catch(() => {});
    stop = () => {
      ended.abort();
      channel.close();
    };
  };
  start();
  // A page that is kept for the back button must not keep the lock.
  addEventListener('pagehide', () => stop());
  addEventListener('pageshow', ({ persisted }) => {
    if (!persisted) return;
    start();
    listener(true);
  });
}
