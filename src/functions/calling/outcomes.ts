import { asRefusal, type LifeError } from "../../core/errors";
import type { Value } from "../../tables/cells";
import { type Elements, refuseOverflow } from "./elements";
import { inSteps, type Steps } from "./job";
import type { Extent, Place } from "./source";

/** What becomes of a call's elements. `E` is the host's form of an error in a cell. */
export interface Outcome<E> {
  /** Is told of each element just before it is valued. */
  expect?(place: Place): void;
  put(place: Place, value: number | ""): void;
  fail(place: Place, error: LifeError): void;
  result(): Steps<(Value | E)[][]>;
}

/** Values every element of a call, row by row. */
export function* valueAll<E>(elements: Elements, extent: Extent, outcome: Outcome<E>): Steps<(Value | E)[][]> {
  const place: Place = { row: 0, column: 0 };
  yield* inSteps(extent.elements, () => {
    outcome.expect?.(place);
    try {
      outcome.put(place, elements.value(place));
    } catch (error) {
      outcome.fail(place, asRefusal(error));
    }
    place.column = (place.column + 1) % extent.columns;
    if (place.column === 0) place.row++;
  });
  return yield* outcome.result();
}

/** Each element in its own cell. Rows take eight times the memory of their figures, so they are made last. */
export class Cells<E> implements Outcome<E> {
  /** Row by row, with NaN for an element that is empty or an error. */
  private readonly figures: Float64Array;
  private readonly errors = new Map<number, E>();

  constructor(
    private readonly extent: Extent,
    private readonly toError: (error: LifeError) => E,
  ) {
    this.figures = new Float64Array(extent.elements);
  }

  put(place: Place, value: number | ""): void {
    this.figures[this.indexOf(place)] = value === "" ? NaN : value;
  }

  fail(place: Place, error: LifeError): void {
    this.put(place, "");
    this.errors.set(this.indexOf(place), this.toError(error));
  }

  *result(): Steps<(Value | E)[][]> {
    const { columns } = this.extent;
    const rows = new Array<(Value | E)[]>(this.extent.rows);
    yield* inSteps(rows.length, (row) => {
      rows[row] = [this.cell(row * columns)];
      for (let column = 1; column < columns; column++) rows[row].push(this.cell(row * columns + column));
    });
    return rows;
  }

  private indexOf({ row, column }: Place): number {
    return row * this.extent.columns + column;
  }

  private cell(index: number): Value | E {
    const figure = this.figures[index];
    return Number.isNaN(figure) ? (this.errors.get(index) ?? "") : figure;
  }
}

export function requireFinite(rows: Value[][]): Value[][] {
  const overflows = (cell: Value): boolean => typeof cell === "number" && !Number.isFinite(cell);
  return rows.some((row) => row.some(overflows)) ? refuseOverflow() : rows;
}
