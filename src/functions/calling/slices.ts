// A long array call shares the thread: it works in slices, and stops between them if it is cancelled.
import type { Job } from "./evaluate";

/** Well under 100 ms, to leave room for a slow element or a garbage collection. */
const SLICE_MS = 40;
/** The clock is read after each batch of elements. Batches grow while they are quick. */
const LARGEST_BATCH = 64;

/** Works for one slice. Returns true if the job is done. */
export function runSlice<E>(job: Job<E>): boolean {
  const started = Date.now();
  for (let batch = 1, before = started; !job.advance(batch); ) {
    const now = Date.now();
    if (now - started >= SLICE_MS || now < started) return false;
    batch = now - before > 1 ? 1 : Math.min(LARGEST_BATCH, batch * 2);
    before = now;
  }
  return true;
}

/** Lets waiting events run. A hidden page has its timers slowed to one a second, and the add-in's page is usually hidden. */
function pause(): Promise<void> {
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

/** Runs the rest of a job. Resolves to false if it was cancelled first. */
export async function runRemainingSlices<E>(job: Job<E>, cancelled: () => boolean): Promise<boolean> {
  do {
    await pause();
    if (cancelled()) return false;
  } while (!runSlice(job));
  return true;
}
