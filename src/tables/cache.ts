import type { Mortality } from "../core/mortality/select";
import { cellIn, type Grid, usedRows } from "./cells";
import { readMortality } from "./read";

const MOST_TABLES = 64;
const MOST_CELLS = 500_000;

/** A table with a private copy of every cell it was read from: numbers in one array, and the rest, where that has NaN, in another. */
interface Entry {
  rows: number;
  columns: number;
  numbers: Float64Array;
  others: unknown[];
  table: Mortality;
}

/** Most recently used first. */
const entries: Entry[] = [];

/** Reads a range as a table. Excel sends a fresh copy on every call, so one seen before is recognised by its whole content. */
export function cachedMortality(grid: Grid, name: string): Mortality {
  const rows = usedRows(grid);
  const columns = rows > 0 ? grid[0].length : 0;
  for (let k = 0; k < entries.length; k++) {
    const entry = entries[k];
    if (entry.rows !== rows || entry.columns !== columns || !matches(entry, grid)) continue;
    for (; k > 0; k--) entries[k] = entries[k - 1];
    return (entries[0] = entry).table;
  }
  const table = readMortality(grid, name);
  if (rows * columns <= MOST_CELLS) remember(grid, rows, columns, table);
  return table;
}

function matches({ rows, columns, numbers, others }: Entry, grid: Grid): boolean {
  for (let r = 0, k = 0, other = 0; r < rows; r++) {
    const row = grid[r];
    if (row.length !== columns) return false;
    for (let c = 0; c < columns; c++, k++) {
      const expected = numbers[k];
      const cell = cellIn(row, c);
      if (expected === expected ? cell !== expected : cell !== others[other++]) return false;
    }
  }
  return true;
}

function remember(grid: Grid, rows: number, columns: number, table: Mortality): void {
  const used = grid.slice(0, rows);
  if (used.some((row) => row.length !== columns)) return;
  const cells = used.flatMap((row) => Array.from(row));
  const numbers = Float64Array.from(cells, (cell) => (typeof cell === "number" ? cell : NaN));
  const others = cells.filter((_, k) => Number.isNaN(numbers[k]));
  // An object can change behind the same reference, so it cannot be part of a key.
  if (others.some((cell) => typeof cell === "object" && cell !== null)) return;
  entries.unshift({ rows, columns, numbers, others, table });
  while (entries.length > MOST_TABLES || entries.reduce((sum, entry) => sum + entry.numbers.length, 0) > MOST_CELLS) entries.pop();
}
