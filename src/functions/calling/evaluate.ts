import { LifeError, refuse } from "../../core/errors";
import type { Life } from "../../core/mortality/life";
import type { Value } from "../../tables/cells";
import type { Definition, Settings } from "../declarations";
import { fixedCount, hasRepeating } from "../signature";
import { Call } from "./bind";
import { Elements, refuseOverflow } from "./elements";
import { emptyLives, fillLives } from "./lives";

/** The work of an array call, which can be done a little at a time. `E` is the host's form of an error in a cell. */
export class Job<E> {
  readonly result: (Value | E)[][];
  private row = 0;
  private column = 0;

  constructor(
    private readonly elements: Elements,
    rows: number,
    private readonly columns: number,
    private readonly toError: (error: LifeError) => E,
  ) {
    this.result = new Array<(Value | E)[]>(rows);
  }

  /** Values up to `count` more elements. Returns true once all are done. */
  advance(count: number): boolean {
    const { result, columns } = this;
    if (columns === 1) {
      const end = Math.min(result.length, this.row + count);
      for (let row = this.row; row < end; row++) result[row] = [this.cell(row, 0)];
      this.row = end;
    } else {
      for (; count > 0 && this.row < result.length; count--) {
        if (this.column === 0) result[this.row] = [];
        result[this.row].push(this.cell(this.row, this.column));
        this.column = (this.column + 1) % columns;
        if (this.column === 0) this.row++;
      }
    }
    return this.row === result.length;
  }

  private cell(row: number, column: number): Value | E {
    try {
      return this.elements.at(row, column);
    } catch (error) {
      if (error instanceof LifeError) return this.toError(error);
      throw error;
    }
  }
}

/**
 * Starts a call. A single value or a spill is returned finished, and an array as a job to be run.
 * A fault in the call as a whole, or in its only element, is thrown.
 */
export function start<E>(definition: Definition, args: readonly unknown[], repeating: readonly unknown[], toError: (error: LifeError) => E): Value[][] | Job<E> {
  const call = new Call(definition, args, repeating);
  if ("spill" in definition) return spillOf(definition, call, definition.spill);
  if (call.blank) return Array.from({ length: call.rows }, () => Array<Value>(call.columns).fill(""));
  const elements = new Elements(definition, call);
  return call.rows * call.columns === 1 ? [[elements.at(0, 0)]] : new Job(elements, call.rows, call.columns, toError);
}

function spillOf({ name }: Definition, call: Call, spill: (settings: Settings, lives: readonly Life[]) => Value[][]): Value[][] {
  if (call.array) refuse(`${call.array} is a range, but LIFE.${name} spills a table and so takes a single value there. Use one formula for each.`);
  const lives = emptyLives(call.lives);
  if (call.blank || !fillLives(call.lives, 0, 0, lives)) return [[""]];
  const rows = spill(call.settings, lives);
  return rows.some((row) => row.some((cell) => typeof cell === "number" && !Number.isFinite(cell))) ? refuseOverflow() : rows;
}

/** Runs a whole call at once. The arguments are as typed in a formula. */
export function evaluate(definition: Definition, args: readonly unknown[]): (Value | LifeError)[][] {
  const fixed = fixedCount(definition);
  if (args.length > fixed && !hasRepeating(definition)) refuse(`LIFE.${definition.name} takes ${fixed} arguments and no options, but has ${args.length}. Remove the others.`);
  const work = start(definition, args, args.slice(fixed), (error) => error);
  if (!(work instanceof Job)) return work;
  work.advance(Infinity);
  return work.result;
}

/** The expected payments behind a call with single values, for a function that has them. */
export function workingOf(definition: Definition, args: readonly unknown[]): Value[][] | undefined {
  if ("spill" in definition || !definition.working) return undefined;
  return spillOf(definition, new Call(definition, args, args.slice(fixedCount(definition))), definition.working);
}
