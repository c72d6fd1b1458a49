// A long array call shares the thread: it works in slices, and stops between them if it is cancelled.

/** Well under 100 ms, to leave room for a slow element or a garbage collection. */
const SLICE_MS = 25;
/** The clock is read after a run of steps. Runs grow to this while they are quick. */
const LONGEST_RUN = 32;

/** A stretch of time to work in. */
export class Slice {
  private readonly started = Date.now();
  private elapsed = 0;
  private run = 1;
  private left = 1;

  constructor(private readonly milliseconds = SLICE_MS) {}

  /** Counts one step of work, and says whether time is up. */
  isOver(): boolean {
    if (--this.left > 0) return false;
    const elapsed = Math.abs(Date.now() - this.started);
    this.left = this.run = elapsed - this.elapsed > 1 ? 1 : Math.min(LONGEST_RUN, this.run * 2);
    this.elapsed = elapsed;
    return elapsed >= this.milliseconds;
  }
}

/**
 * Lets waiting events run. A hidden page has its timers slowed to one a second, and the add-in's page is usually
 * hidden.
 */
export function pause(): Promise<void> {
  return new Promise((resolve) => {
    if (typeof document === "undefined" || typeof MessageChannel === "undefined") return void setTimeout(resolve, 0);
    const { port1, port2 } = new MessageChannel();
    port1.onmessage = (): void => {
      port1.close();
      resolve();
    };
    port2.postMessage(null);
  });
}
