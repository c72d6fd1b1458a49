import { type LifeError, refuse } from "../../core/errors";
import type { Value } from "../../tables/cells";
import type { Definition, SpillFunction } from "../declarations";
import { fixedCount, hasRepeating } from "../signature";
import { Call } from "./bind";
import { Elements } from "./elements";
import { Job } from "./job";
import { Cells, requireFinite, valueAll } from "./outcomes";
import { Slice } from "./slices";
import { solveEach, solveTotals } from "./solving";
import { FIRST } from "./source";
import { Summary } from "./summary";

/**
 * Starts a call. A single value or a spill is returned finished, and an array or a search as a job to be run.
 * A fault in the call as a whole, or in its only element, is thrown.
 */
export function start<E>(
  definition: Definition,
  args: readonly unknown[],
  repeating: readonly unknown[],
  toError: (error: LifeError) => E,
): Value[][] | Job<(Value | E)[][]> {
  const call = new Call(definition, args, repeating);
  const { extent, goal } = call;
  if ("spill" in definition) return spillOf(definition, call);
  if (call.blank) return Array.from({ length: extent.rows }, () => Array<Value>(extent.columns).fill(""));
  // A row that is solved for itself shares no work with the others.
  const calculation = definition.start(call.settings, goal ? { ...call.shape, elements: 1 } : call.shape);
  const { summary } = calculation;
  const elements = new Elements(calculation, call);
  if (call.by && !summary?.layout)
    refuse('"by" divides a total among keys, so it needs "show" to be "total", "totals", "duration" or a profile.');
  if (summary) {
    elements.requireNoZeroTail({ row: extent.rows - 1, column: extent.columns - 1 });
    if (goal) return new Job(solveTotals(definition, call, goal, { summary, elements }));
    return new Job(valueAll(elements, extent, new Summary(call, summary, elements)));
  }
  if (goal) return new Job(solveEach(call, goal, elements, new Cells(extent, toError)));
  if (extent.elements === 1) return [[elements.value(FIRST)]];
  return new Job(valueAll(elements, extent, new Cells(extent, toError)));
}

function spillOf(
  { name, spill }: SpillFunction,
  { extent, settings, lives, tables, blank }: Call,
): Value[][] | Job<Value[][]> {
  if (extent.array) {
    refuse(
      `${extent.array} is a range, but LIFE.${name} spills a table and so takes a single value there. ` +
        "Use one formula for each.",
    );
  }
  if (blank) return [[""]];
  const firstLives = lives.map((life) => life.at(FIRST));
  const rows = spill(settings, firstLives, tables!);
  return Array.isArray(rows) ? requireFinite(rows) : new Job(rows);
}

/** Runs a whole call at once. The arguments are as typed in a formula. */
export function evaluate(definition: Definition, args: readonly unknown[]): (Value | LifeError)[][] {
  const fixed = fixedCount(definition);
  if (args.length > fixed && !hasRepeating(definition)) {
    refuse(
      `LIFE.${definition.name} takes ${fixed} arguments and no options, but has ${args.length}. Remove the others.`,
    );
  }
  const work = start(definition, args, args.slice(fixed), (error) => error);
  if (!(work instanceof Job)) return work;
  work.run(new Slice(Infinity));
  return work.take();
}
