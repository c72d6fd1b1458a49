import { asRefusal, LifeError } from "../../core/errors";
import { evaluate, start } from "../../functions/calling/evaluate";
import { Job } from "../../functions/calling/job";
import { pause, Slice } from "../../functions/calling/slices";
import type { Definition } from "../../functions/declarations";
import { fixedCount, hasRepeating } from "../../functions/signature";
import type { Grid, Value } from "../../tables/cells";

export type Result = (Value | LifeError)[][];

/** As `attempt`, for work that takes time. */
export async function attempted<T>(work: () => Promise<T>): Promise<T | LifeError> {
  try {
    return await work();
  } catch (error) {
    return asRefusal(error);
  }
}

/** Runs a job a little at a time, so that the pane still answers. */
export async function finished<T>(job: Job<T>, signal?: AbortSignal): Promise<T> {
  while (!job.run(new Slice())) {
    await pause();
    signal?.throwIfAborted();
  }
  return job.take();
}

/** A whole call. A refusal of the call is its only cell. */
export async function calculate(definition: Definition, args: readonly Grid[], signal?: AbortSignal): Promise<Result> {
  const result = await attempted(async () => {
    if (!hasRepeating(definition)) return evaluate(definition, args);
    const work = start(definition, args, args.slice(fixedCount(definition)), (error) => error);
    return work instanceof Job ? finished(work, signal) : work;
  });
  return result instanceof LifeError ? [[result]] : result;
}
