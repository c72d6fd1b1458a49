import type { Value } from "../../tables/cells";
import { Batch } from "./batch";
import type { Elements } from "./elements";
import type { Outcome } from "./outcomes";
import type { Slice } from "./slices";
import type { Extent } from "./source";

/** The work of an array call, which can be done a little at a time. */
export class Job<E> {
  private batch: Batch;

  constructor(
    private readonly elements: Elements,
    private readonly extent: Extent,
    private readonly outcome: Outcome<E>,
  ) {
    this.batch = new Batch(elements, extent, outcome, 0);
  }

  /** Works until the slice is over. Returns true once every element is done. */
  run(slice: Slice): boolean {
    const { elements, extent, outcome } = this;
    do {
      const { batch } = this;
      if (!batch.isValued) batch.step();
      if (!batch.isValued) continue;
      batch.handOn();
      if (batch.end === extent.elements) return true;
      this.batch = new Batch(elements, extent, outcome, batch.end);
    } while (!slice.isOver());
    return false;
  }

  take(): (Value | E)[][] {
    return this.outcome.result();
  }
}
