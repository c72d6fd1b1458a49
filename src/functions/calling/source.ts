import { refuse } from "../../core/errors";
import { MAX_RESULT_CELLS } from "../../core/limits";
import { cellIn, type Grid, plainCell } from "../../tables/cells";

/** A place in the result. */
export interface Place {
  row: number;
  column: number;
}

export const FIRST: Readonly<Place> = { row: 0, column: 0 };

/** An element asks for its cell several times, so a column is unwrapped once, this many rows at a time. */
const BLOCK = 32;

/** An argument that broadcasts: a single row or column stands for every row or column of the result. */
export class Source {
  /** While the call solves for this argument, the figure that stands for every cell. */
  trial: number | undefined;
  readonly tall: boolean;
  readonly wide: boolean;
  /** The cells of a single column, from the row `first` to just before `end`. */
  private readonly block: unknown[] = [];
  private first = 0;
  private end = 0;

  constructor(
    readonly name: string,
    private readonly grid: Grid,
  ) {
    this.tall = grid.length > 1;
    this.wide = grid[0].length > 1;
  }

  get isArray(): boolean {
    return this.tall || this.wide;
  }

  cell({ row, column }: Place): unknown {
    if (this.trial !== undefined) return this.trial;
    if (this.wide || !this.tall) return plainCell(cellIn(this.grid[this.tall ? row : 0], this.wide ? column : 0));
    if (row < this.first || row >= this.end) this.readFrom(row);
    return this.block[row - this.first];
  }

  private readFrom(first: number): void {
    const { grid, block } = this;
    // Solving for each key skips from row to row, and would waste a block.
    const count = first === this.end ? Math.min(BLOCK, grid.length - first) : 1;
    for (let k = 0; k < count; k++) block[k] = plainCell(cellIn(grid[first + k], 0));
    this.first = first;
    this.end = first + count;
  }
}

/** The size of the result, which grows as arguments join it. */
export class Extent {
  rows = 1;
  columns = 1;
  readonly sources: Source[] = [];
  private tallest = "";
  private widest = "";

  get elements(): number {
    return this.rows * this.columns;
  }

  /** The name of an argument that is an array, if any is. */
  get array(): string {
    return this.tallest || this.widest;
  }

  join(name: string, grid: Grid): Source {
    const rows = grid.length;
    const columns = grid[0].length;
    if (rows > 1) {
      if (this.rows > 1 && rows !== this.rows) {
        refuse(
          `${name} has ${rows} rows, but ${this.tallest} has ${this.rows}. ` +
            "Ranges that pair up must be the same length.",
        );
      }
      this.rows = rows;
      this.tallest = name;
    }
    if (columns > 1) {
      if (this.columns > 1 && columns !== this.columns) {
        refuse(
          `${name} has ${columns} columns, but ${this.widest} has ${this.columns}. ` +
            "Ranges that pair up must be the same width.",
        );
      }
      this.columns = columns;
      this.widest = name;
    }
    if (this.elements > MAX_RESULT_CELLS) {
      refuse(
        `${name} makes the result ${this.rows} rows by ${this.columns} columns, ` +
          `past the limit of ${MAX_RESULT_CELLS.toLocaleString("en-US")} cells. ` +
          "Split the formula. Two columns pair up; a column and a row make a grid.",
      );
    }
    const source = new Source(name, grid);
    this.sources.push(source);
    return source;
  }
}
