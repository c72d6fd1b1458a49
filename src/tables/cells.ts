import { figure, quoted } from "../core/words";

/** Rows of cells as a host hands them over. A cell may be anything. */
export type Grid = readonly (readonly unknown[])[];

/** A value that can be put in a cell. */
export type Value = number | string | boolean;

/**
 * A cell of a long range. An index would do, but where one has also met text, V8 rewrites each row of numbers that it
 * reads, and that takes longer than valuing the row.
 */
export function cellIn(row: readonly unknown[], column: number): unknown {
  return row.at(column);
}

export function isSingle(grid: Grid): boolean {
  return grid.length === 1 && grid[0].length === 1;
}

/** A single row or column. */
export function isLine(grid: Grid): boolean {
  return grid.length === 1 || grid[0].length === 1;
}

export function isEmpty(cell: unknown): boolean {
  return cell === null || cell === undefined || (typeof cell === "string" && cell.trim() === "");
}

/** Empty, or the 0 that Excel may deliver for an empty cell. */
export function mayBeBlank(cell: unknown): boolean {
  return cell === 0 || isEmpty(cell);
}

/** The code of a worksheet error such as #N/A, if the cell holds one. */
export function errorCode(cell: unknown): string | undefined {
  const code: unknown = typeof cell === "object" && cell !== null && "code" in cell ? cell.code : undefined;
  return typeof code === "string" && code.startsWith("#") ? code : undefined;
}

/** A cell as a message shows it. */
export function describe(cell: unknown): string {
  if (isEmpty(cell)) return "empty";
  if (typeof cell === "number") return figure(cell);
  if (typeof cell === "string") return quoted(cell);
  if (typeof cell === "boolean") return cell ? "TRUE" : "FALSE";
  const code = errorCode(cell);
  return code ? `the error ${code}` : "not a cell value";
}

/** The number of rows up to the last that holds anything, found from the bottom of a whole-column reference. */
export function usedRows(grid: Grid): number {
  for (let r = grid.length - 1; r >= 0; r--) {
    const row = grid[r];
    for (let c = 0; c < row.length; c++) {
      const cell = row[c];
      if (cell !== null && cell !== 0 && cell !== "" && cell !== undefined) return r + 1;
    }
  }
  return 0;
}

/** A cell without the wrapping that Excel puts round errors and formatted numbers. An error becomes `{ code }`. */
export function plainCell(cell: unknown): unknown {
  if (typeof cell !== "object" || cell === null || !("basicValue" in cell)) return cell;
  const isError = ("type" in cell && cell.type === "Error") || ("basicType" in cell && cell.basicType === "Error");
  return isError ? { code: cell.basicValue } : cell.basicValue;
}

/** Whether any cell, other than null, is of this type. A census's columns seldom have either. */
export function hasCell(grid: Grid, type: "string" | "object"): boolean {
  for (let r = 0; r < grid.length; r++) {
    const row = grid[r];
    for (let c = 0; c < row.length; c++) {
      const cell = cellIn(row, c);
      if (typeof cell !== "number" && typeof cell === type && cell !== null) return true;
    }
  }
  return false;
}

/** The same grid, unless it has cells to unwrap. */
export function plainGrid(grid: Grid): Grid {
  return hasCell(grid, "object") ? grid.map((row) => row.map(plainCell)) : grid;
}
