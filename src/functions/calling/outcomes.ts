import { type LifeError, refuse } from "../../core/errors";
import type { Value } from "../../tables/cells";
import { refuseOverflow } from "./elements";
import type { Extent, Place } from "./source";

/** What becomes of a call's elements. `E` is the host's form of an error in a cell. */
export interface Outcome<E> {
  /** Nothing after the first fault matters. */
  readonly endsAtFault?: boolean;
  put(place: Place, value: number | ""): void;
  fail(place: Place, error: LifeError): void;
  result(): (Value | E)[][];
}

/** Each element in its own cell. */
export class Cells<E> implements Outcome<E> {
  private readonly rows: (Value | E)[][];

  constructor(
    extent: Extent,
    private readonly toError: (error: LifeError) => E,
  ) {
    this.rows = new Array<(Value | E)[]>(extent.rows);
  }

  put({ row, column }: Place, cell: Value | E): void {
    if (column === 0) this.rows[row] = [cell];
    else this.rows[row].push(cell);
  }

  fail(place: Place, error: LifeError): void {
    this.put(place, this.toError(error));
  }

  result(): (Value | E)[][] {
    return this.rows;
  }
}

/** One result for all the elements, which a fault in any of them spoils. */
export class Summary implements Outcome<never> {
  readonly endsAtFault = true;
  private total = 0;

  constructor(
    private readonly extent: Extent,
    private readonly summarise: (total: number) => Value[][],
  ) {}

  put(_: Place, value: number | ""): void {
    if (value !== "") this.total += value;
  }

  fail({ row, column }: Place, error: LifeError): never {
    const { rows, columns } = this.extent;
    if (rows * columns === 1) throw error;
    const where = columns === 1 ? `Row ${row + 1}` : `Row ${row + 1}, column ${column + 1}`;
    return refuse(`${where}: ${error.message}`, error.code);
  }

  result(): Value[][] {
    return requireFinite(this.summarise(this.total));
  }
}

export function requireFinite(rows: Value[][]): Value[][] {
  const overflows = (cell: Value): boolean => typeof cell === "number" && !Number.isFinite(cell);
  return rows.some((row) => row.some(overflows)) ? refuseOverflow() : rows;
}
