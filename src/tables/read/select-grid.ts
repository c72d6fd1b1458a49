import { refuse } from "../../core/errors";
import { MAX_AGE } from "../../core/limits";
import { LifeTable } from "../../core/mortality/life-table";
import { SelectTable } from "../../core/mortality/select";
import { REAL_ZEROS_CORNER } from "../spill";
import type { Column, Figure } from "./column";
import { deathRates, divisorOf, refuseRepeats, requireConsecutive, trimmed } from "./figures";
import { lifeTableOf } from "./life-column";
import type { ReadOptions } from "./options";
import type { ColumnGrid } from "./series";

/** Whether the rows are attained ages, as the CMI prints them, so that one life's rates run down a diagonal. */
function byAttainedAge({ columns, ultimate }: ColumnGrid): boolean {
  const { sheet, header, ageColumn } = columns[0].block;
  const corner = header.map((row) => sheet.at(row, ageColumn)).join(" ");
  const headings = columns.flatMap((column) => column.heading).join(" ");
  if (/attained/i.test(corner) || /\[x ?[-–−]/.test(headings)) return true;
  if (ultimate?.heading[0].endsWith("+") && !/issue|entry|select|\[x\]/i.test(corner) && !/\[x\] ?\+/.test(headings)) {
    refuse(`${sheet.name} is a select grid whose rows could be ages at issue or attained ages. Head its ages "issue age" or "attained age".`);
  }
  return false;
}

function withRealZeros({ columns }: ColumnGrid, options: ReadOptions): ReadOptions {
  const { sheet, header, ageColumn } = columns[0].block;
  return sheet.at(header[0], ageColumn) === REAL_ZEROS_CORNER ? { ...options, zeros: true } : options;
}

/** A grid's last column as a table by attained age. */
export function ultimateOf(grid: ColumnGrid, column: Column, options: ReadOptions): LifeTable {
  const shift = byAttainedAge(grid) ? 0 : grid.columns.length;
  const figures = column.figures.map((entry) => ({ ...entry, from: entry.from + shift, to: undefined })).filter(({ from }) => from <= MAX_AGE);
  const per = divisorOf([...grid.columns, column], options);
  return figures.length > 0 ? lifeTableOf({ ...column, figures }, { ...withRealZeros(grid, options), kind: "qx", per }) : refuseAge(column);
}

function refuseAge({ block }: Column): never {
  return refuse(`${block.sheet.name} has rates past the limit of age ${MAX_AGE}. Check its ages and durations.`);
}

/** A grid of issue age by duration as a select table. @param separate Ultimate rates that stand in a table of their own. */
export function selectTableOf(grid: ColumnGrid, given: ReadOptions, separate?: LifeTable): SelectTable {
  const { columns } = grid;
  const options = withRealZeros(grid, given);
  const { sheet } = columns[0].block;
  const issues = columns[0].figures;
  if ((options.kind ?? "qx") !== "qx" || columns[0].figures.every(({ value }) => !value || value > 1000) && issues.some(({ value }) => value)) {
    refuse(`${sheet.name} is a select grid, which must hold death rates (qx). Convert it, or read one of its columns with LIFE.TABLE's "column".`);
  }
  // Old select tables give every fifth issue age. Those rows can be used, but a gap among yearly rows is a slip.
  if (issues.length > 2 && issues.filter((entry, k) => k > 0 && entry.from - issues[k - 1].from > 1).length * 2 > issues.length) refuseRepeats(sheet, issues);
  else requireConsecutive(sheet, issues);

  const divisor = divisorOf(columns, options);
  const diagonal = byAttainedAge(grid);
  const firstAge = issues[0].from;
  const rows: number[][] = Array.from({ length: issues[issues.length - 1].from - firstAge + 1 }, () => []);
  let open = false;
  issues.forEach(({ from }, k) => {
    const cells = columns.flatMap((column, year): Figure[] => column.figures.slice(diagonal ? k + year : k).slice(0, 1));
    const { numbers, markedOpen } = trimmed(sheet, cells, options.zeros ?? false);
    const late = numbers.length > 0 ? cells.indexOf(numbers[0]) : 0;
    const rates = deathRates(sheet, numbers, divisor, options.zeros ?? false, (year) => (diagonal ? 0 : late + year));
    if (from + late + rates.length - 1 > MAX_AGE) refuseAge(columns[0]);
    rows[from - firstAge] = [...Array<number>(late).fill(NaN), ...rates];
    open ||= markedOpen;
  });
  while (rows.length > 0 && rows[rows.length - 1].length === 0) rows.pop();
  if (rows.every((row) => !(row[0] >= 0))) refuse(`${sheet.name} is a select grid with no rates for the first year. Fill in its first column.`);
  const ultimate = separate ?? (grid.ultimate?.figures.some(({ value }) => value) ? ultimateOf(grid, grid.ultimate, options) : undefined);
  return new SelectTable(firstAge, rows, ultimate, options.close ? "closed" : open ? "open" : "rule");
}
