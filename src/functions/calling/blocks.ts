import type { Block } from "../../core/payments/basis";
import type { Call } from "./bind";
import type { Source } from "./source";

const BLOCK_ROWS = 256;

/** Where rows differ only in their ages, hands those over a block at a time, and keeps the results that come back. */
export class Blocks {
  private readonly columns: Source[];
  private readonly block: Block;
  private first = 0;

  private constructor(
    private readonly call: Call,
    private readonly lookUp: (block: Block) => void,
  ) {
    this.columns = call.lives.map(({ ages }) => ages);
    this.block = {
      tables: call.lives.map(({ onlyTable }) => onlyTable!),
      ages: call.lives.map(() => new Float64Array(BLOCK_ROWS)),
      count: 0,
      values: new Float64Array(BLOCK_ROWS),
    };
  }

  static of(call: Call, lookUp: (block: Block) => void): Blocks | undefined {
    const { extent, varying, lives } = call;
    const fits = extent.columns === 1 && varying.length === 0 && lives.every(({ onlyTable }) => onlyTable);
    return fits ? new Blocks(call, lookUp) : undefined;
  }

  /** A row's result, or NaN if it must be valued by itself. Rows are asked for in order. */
  at(row: number): number {
    if (row >= this.first + this.block.count) this.readFrom(row);
    return this.block.values[row - this.first];
  }

  private readFrom(row: number): void {
    const { block } = this;
    this.first = row;
    block.count = Math.min(BLOCK_ROWS, this.call.extent.rows - row);
    this.columns.forEach((column, life) => column.copyNumbers(row, block.count, block.ages[life]));
    block.values.fill(NaN);
    this.lookUp(block);
  }
}
