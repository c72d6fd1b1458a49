// A result that adds up a call's elements: all of them, or those of each key and of each column.
import { attempt, LifeError, refuse } from "../../core/errors";
import { MAX_PROFILE_KEYS } from "../../core/limits";
import { describe, isEmpty, type Value } from "../../tables/cells";
import type { Summariser } from "../declarations";
import type { Call } from "./bind";
import type { Elements } from "./elements";
import { inSteps, type Steps } from "./job";
import { Keys } from "./keys";
import { type Outcome, requireFinite } from "./outcomes";
import type { Extent, Place } from "./source";

/** Refuses a whole call for the fault of one element, and says which. */
export function refuseAt({ rows, columns }: Extent, { row, column }: Place, error: LifeError): never {
  if (rows * columns === 1) throw error;
  const where = columns === 1 ? `Row ${row + 1}` : `Row ${row + 1}, column ${column + 1}`;
  return refuse(`${where}: ${error.message}`, error.code);
}

/** The groups of elements that are added up together, numbered across each key's columns and then down the keys. */
export class Groups {
  readonly count: number;
  readonly keys: Keys | undefined;
  private readonly across: number;

  constructor(
    private readonly call: Call,
    { layout }: Summariser,
    elements: Elements,
  ) {
    const { by, extent } = call;
    const isOfTimes = layout === "profile" || call.settings.show === "duration";
    const scenarios = call.varying.find(({ input, source }) => input.isScenario && source.wide);
    if (isOfTimes && scenarios) {
      refuse(
        `${scenarios.source.name} is a row, so its scenarios' payments would be added together. ` +
          "Give one shift in each formula.",
      );
    }
    this.keys = by && new Keys(by.source, by.input.read, extent, elements);
    this.across = layout === "each column" ? extent.columns : 1;
    this.count = this.across * (this.keys?.labels.length ?? 1);
    if (layout === "profile" && this.count > MAX_PROFILE_KEYS) {
      refuse(
        `"by" has ${this.count} keys, but a profile has a column for each, up to the limit of ${MAX_PROFILE_KEYS}. ` +
          "Use broader keys.",
      );
    }
  }

  at({ row, column }: Place): number {
    return (this.keys?.ofRow[row] ?? 0) * this.across + (this.across > 1 ? column : 0);
  }

  /** As a message names a group. */
  nameOf(group: number): string {
    const { keys, across } = this;
    const column = (group % across) + 1;
    if (!keys) return `Column ${column}`;
    return `Key ${describe(keys.labels[Math.floor(group / across)])}${across > 1 ? `, column ${column}` : ""}`;
  }

  /** One figure for each group, with any keys down the side. @param heading What the figures are. */
  table(figures: readonly Value[], heading: string): Value[][] {
    const { keys, across } = this;
    if (!keys) return [[...figures]];
    const rows = keys.labels.map((label, k) => [label, ...figures.slice(k * across, (k + 1) * across)]);
    return [["key", ...(across > 1 ? this.columnHeadings() : [heading])], ...rows];
  }

  /** The cells of the one argument that runs across, if there is just one and it has only one row. */
  private columnHeadings(): Value[] {
    const wide = this.call.extent.sources.filter(({ wide }) => wide);
    return Array.from({ length: this.across }, (_, column) => {
      const cell = wide.length === 1 && !wide[0].tall ? wide[0].cell({ row: 0, column }) : "";
      return isEmpty(cell) || typeof cell === "object" ? `column ${column + 1}` : (cell as Value);
    });
  }
}

/** One result for all the elements, which a fault in any of them spoils. */
export class Summary implements Outcome<never> {
  private readonly groups: Groups;
  private readonly totals: Float64Array;

  constructor(
    private readonly call: Call,
    private readonly summarise: Summariser,
    elements: Elements,
  ) {
    this.groups = new Groups(call, summarise, elements);
    this.totals = new Float64Array(this.groups.count);
  }

  expect(place: Place): void {
    this.summarise.turnTo?.(this.groups.at(place));
  }

  put(place: Place, value: number | ""): void {
    if (value !== "") this.totals[this.groups.at(place)] += value;
  }

  fail(place: Place, error: LifeError): never {
    return refuseAt(this.call.extent, place, error);
  }

  *result(): Steps<Value[][]> {
    const { groups, summarise } = this;
    const summaries: Value[][][] = [];
    yield* inSteps(groups.count, (group) => summaries.push(this.summaryOf(group)));
    if (!groups.keys && groups.count === 1) return summaries[0];
    if (groups.keys && summarise.layout === "profile") return sideBySide(summaries, groups.keys.labels);
    const figures = summaries.map(([[figure]]) => figure);
    return groups.table(figures, this.call.settings.show === "duration" ? "duration" : "total");
  }

  private summaryOf(group: number): Value[][] {
    const { groups, summarise } = this;
    const total = this.totals[group];
    summarise.turnTo?.(group);
    if (!groups.keys || summarise.layout === "profile") return requireFinite(summarise(total));
    // A key whose payments are worth nothing has no duration, and spoils no other.
    const rows = attempt(() => summarise(total));
    return rows instanceof LifeError ? [[""]] : requireFinite(rows);
  }
}

/** The periods of the longest profile, and a column of payments for each key. */
function sideBySide(profiles: readonly Value[][][], labels: readonly Value[]): Value[][] {
  const longest = profiles.reduce((one, other) => (other.length > one.length ? other : one));
  return longest.map(([period], r) => [period, ...(r === 0 ? labels : profiles.map((rows) => rows.at(r)?.[1] ?? 0))]);
}
