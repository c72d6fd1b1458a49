import type { Value } from "../../tables/cells";
import { Slice, STEP_MS } from "./slices";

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
export class Job<E> {
  private rows: (Value | E)[][] = [];

  constructor(private readonly steps: Steps<(Value | E)[][]>) {}

  /** Works until the slice is over. Returns true once every element is done. */
  run(slice: Slice): boolean {
    let step = this.steps.next();
    while (!step.done && !slice.isOver()) step = this.steps.next();
    if (step.done) this.rows = step.value;
    return step.done === true;
  }

  take(): (Value | E)[][] {
    return this.rows;
  }
}
