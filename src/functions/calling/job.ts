import { Slice } from "./slices";

/** An element may take less time than a pause does, so elements are valued for this long in one step. */
const STEP_MS = 3;

/** Work that pauses after each element that it values, and in the end gives a `T`. */
export type Steps<T> = Generator<void, T, void>;

/** Does some quick work `count` times, and pauses every few milliseconds. */
export function* inSteps(count: number, work: (index: number) => void): Steps<void> {
  let index = 0;
  function step(): void {
    const slice = new Slice(STEP_MS);
    while (index < count) {
      work(index++);
      if (slice.isOver()) return;
    }
  }
  for (step(); index < count; step()) yield;
}

/** The work of a long call, which can be done a little at a time. */
export class Job<T> {
  private result: T | undefined;

  constructor(private readonly steps: Steps<T>) {}

  /** Works until the slice is over. Returns true once every element is done. */
  run(slice: Slice): boolean {
    let step = this.steps.next();
    while (!step.done && !slice.isOver()) step = this.steps.next();
    if (step.done) this.result = step.value;
    return step.done === true;
  }

  /** Its result, once it is done. */
  take(): T {
    return this.result!;
  }
}
