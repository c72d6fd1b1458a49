// The entry point of functions.js: every definition as an Excel custom function.
import { LifeError, refuse } from "../core/errors";
import { MAX_ERROR_MESSAGES, MAX_WEB_RESULT_BYTES } from "../core/limits";
import { start } from "./calling/evaluate";
import { Job } from "./calling/job";
import { pause, Slice } from "./calling/slices";
import type { Definition } from "./declarations";
import { DEFINITIONS } from "./definitions";
import { shownCode, shownMessage } from "./shown-errors";
import { fixedCount, hasRepeating } from "./signature";

type Result = unknown[][];

const NOTHING: readonly unknown[] = [];

/** Only #VALUE! and #N/A keep a message. The class is looked up late, as it does not exist while this script loads. */
function cellError(code: string, message?: string): CustomFunctions.Error {
  return new CustomFunctions.Error(code as CustomFunctions.ErrorCode, message);
}

/** Makes the errors of one result. A message doubles an error's size, so the later ones go without. */
function errorMaker(): (error: LifeError) => CustomFunctions.Error {
  let count = 0;
  const bare: Record<string, CustomFunctions.Error> = {};
  return (error) => {
    const code = shownCode(error);
    return ++count <= MAX_ERROR_MESSAGES ? cellError(code, shownMessage(error)) : (bare[code] ??= cellError(code));
  };
}

function rethrow(error: unknown): never {
  throw error instanceof LifeError ? cellError(shownCode(error), shownMessage(error)) : error;
}

function isOnWeb(): boolean {
  return typeof Office !== "undefined" && String(Office.context?.platform) === "OfficeOnline";
}

/** Excel on the web drops a result above 5 MB, after a minute of retrying for which every other call waits. */
function deliverable(result: Result, { options }: Definition): Result {
  if (!isOnWeb()) return result;
  let bytes = 0;
  for (const row of result) {
    bytes += JSON.stringify(row).length + 1;
    if (bytes <= MAX_WEB_RESULT_BYTES) continue;
    const cells = (result.length * row.length).toLocaleString("en-US");
    const canTotal = options.some(({ name, words }) => name === "show" && words?.includes("total"));
    refuse(
      `The result has ${cells} cells, and passes the limit of ${MAX_WEB_RESULT_BYTES / 1e6} MB in Excel on the web. ` +
        `Split the range between several formulas${canTotal ? ', add "show", "total"' : ""}, or use desktop Excel.`,
    );
  }
  return result;
}

async function finish(job: Job<Result>, invocation: unknown): Promise<Result> {
  let cancelled = false;
  if (invocation) (invocation as CustomFunctions.CancelableInvocation).onCanceled = (): void => void (cancelled = true);
  for (await pause(); !cancelled; await pause()) if (job.run(new Slice())) return job.take();
  return refuse("The calculation was cancelled. Recalculate to run it again.", "#N/A");
}

/** Excel passes the fixed arguments, then the repeating parameter as one list, and then the invocation. */
function customFunction(definition: Definition): (...args: unknown[]) => Result | Promise<Result> {
  const fixed = fixedCount(definition);
  const repeats = hasRepeating(definition);
  const deliver = (result: Result): Result => deliverable(result, definition);
  return (...args) => {
    try {
      const repeating = args[fixed];
      const work = start(definition, args, repeats && Array.isArray(repeating) ? repeating : NOTHING, errorMaker());
      if (!(work instanceof Job)) return deliver(work);
      if (work.run(new Slice())) return deliver(work.take());
      const invocation = args[repeats ? fixed + 1 : fixed];
      return finish(work, invocation).then(deliver).catch(rethrow);
    } catch (error) {
      return rethrow(error);
    }
  };
}

for (const definition of DEFINITIONS) CustomFunctions.associate(definition.name, customFunction(definition));
