// Runs work once for a burst of changes, and lets requests that come with a keystroke go first.

const [LEAST_MS, MOST_MS] = [2, 200];
/** A burst that never ends does not put the work off for longer. */
const PATIENCE_MS = 1000;

/** The slower the work has been, the longer it waits for the next keystroke. */
export function paced(work: () => void): { request(): void; cancel(): void } {
  let timer: NodeJS.Timeout | undefined;
  let [last, beforeLast] = [0, 0];
  let askedAt: number | undefined;
  const run = (): void => {
    askedAt = undefined;
    const started = performance.now();
    work();
    [last, beforeLast] = [performance.now() - started, last];
  };
  return {
    request() {
      askedAt ??= performance.now();
      if (performance.now() - askedAt > PATIENCE_MS) return;
      clearTimeout(timer);
      timer = setTimeout(run, Math.min(MOST_MS, Math.max(LEAST_MS, Math.min(last, beforeLast) / 8)));
    },
    cancel: () => clearTimeout(timer),
  };
}
