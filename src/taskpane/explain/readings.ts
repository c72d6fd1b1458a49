// What each argument holds, and how each table was read.
import { attempt, LifeError } from "../../core/errors";
import type { Interest } from "../../core/interest/interest";
import type { Life } from "../../core/mortality/life";
import { LifeTable } from "../../core/mortality/life-table";
import { SelectTable } from "../../core/mortality/select";
import { Schedule } from "../../core/schedule";
import { StateTable } from "../../core/states/state-table";
import { figure, letter, listed } from "../../core/words";
import { FIRST, type Place } from "../../functions/calling/source";
import { BUILT_IN, builtIn } from "../../tables/built-in";
import { describe, type Grid, isEmpty, isSingle, usedRows } from "../../tables/cells";
import { readCurve } from "../../tables/curves";
import type { Curve } from "../../tables/curves/clean";
import { nameKey, sexKey, tablesIn } from "../../tables/named";
import { type Reading as TableReading, readRange } from "../../tables/read";
import { isModel } from "../../tables/states/mark";
import { cellAt, textOf } from "../formula/operators";
import { gridOf, labelOf, type Part, tableDefined, takesTable } from "../formula/parts";
import { modelIn, modelSummary } from "../model-summary";
import { cautionsOf, tableSummary } from "../table-summary";

export interface Reading {
  label: string;
  /** The argument as it is written. */
  text: string;
  value: string;
  /** How a table was read, or where it comes from. */
  detail?: string;
  warnings: string[];
}

type Found = Pick<Reading, "value" | "detail"> & { warnings?: string[] };

const MOST_LISTED = 12;
/** A table that is made by a long formula is known by its start. */
const LONGEST_NAME = 40;

function known<T>(work: () => T): T | undefined {
  const result = attempt(work);
  return result instanceof LifeError ? undefined : result;
}

function few(items: string[]): string {
  const more = items.length - MOST_LISTED;
  return listed(more > 0 ? [...items.slice(0, MOST_LISTED), `${more} more`] : items, "and");
}

function wholeOf(part: Part, grid: Grid): unknown {
  const declared = part.role === "input" ? part.input : part.role === "option" && part.option;
  return declared && !isSingle(grid) ? known(() => declared.whole?.(grid, labelOf(part))) : undefined;
}

/** The yield curve that is given as a rate. */
export function curveOf(part: Part): Curve | undefined {
  const grid = gridOf(part);
  const whole = grid && wholeOf(part, grid);
  return whole instanceof Object && "discount" in whole ? known(() => readCurve(grid!, labelOf(part))) : undefined;
}

/** Whether it is a yield curve, and the interest that was used is not that curve's. */
export function isShifted(part: Part, used: Interest): boolean {
  return curveOf(part) !== undefined && (wholeOf(part, gridOf(part)!) as Interest).discount(1) !== used.discount(1);
}

function oneCell(cell: unknown, isTable: boolean): Found {
  const table = isTable && typeof cell === "string" ? builtIn(cell) : undefined;
  const entry = BUILT_IN.find((candidate) => candidate.table === table);
  if (entry) return { value: describe(cell), detail: `Built in. ${tableSummary(entry.table)} ${entry.source}` };
  // An error from a LIFE function within the argument has its own message.
  const message = cell instanceof Object && "message" in cell ? [String(cell.message)] : [];
  return { value: typeof cell === "string" && cell ? `"${cell}"` : describe(cell), warnings: message };
}

/** How an argument is read, if it is a range that holds one life table. @param name What messages call it. */
export function tableReading(part: Part, name = labelOf(part)): TableReading | undefined {
  const grid = gridOf(part);
  if (!grid || isSingle(grid) || isModel(grid)) return undefined;
  const whole = wholeOf(part, grid);
  const isTable = whole instanceof LifeTable || whole instanceof SelectTable || takesTable(part);
  return isTable ? known(() => readRange(grid, name)) : undefined;
}

function asTable(part: Part): Found | undefined {
  const reading = tableReading(part);
  if (!reading) return undefined;
  return { value: tableSummary(reading.table), detail: `Read from ${reading.origin}.`, warnings: cautionsOf(reading) };
}

function asWhole(part: Part, grid: Grid): Found | undefined {
  const model = modelIn(grid);
  if (model) return { value: modelSummary(model) };
  const whole = wholeOf(part, grid);
  const curve = curveOf(part);
  if (curve) {
    const points = curve.points.map(({ term, rate }) => `${figure(100 * rate)}% at ${+term.toFixed(4)}`);
    return { value: `A yield curve of ${curve.kind} rates.`, detail: `By term in years: ${few(points)}.` };
  }
  if (whole instanceof Schedule) {
    const { figures } = whole;
    const changes = figures.flatMap((value, k) =>
      value === figures[k - 1] ? [] : `${figure(value)} from year ${k + 1}`,
    );
    return { value: `A schedule: ${few(changes)}.` };
  }
  if (part.role === "block" && !part.ofMoves) {
    const pairs = grid.slice(0, usedRows(grid)).filter(([name]) => !isEmpty(name));
    return { value: few(pairs.map(([name, value]) => `${describe(name)} is ${describe(value)}`)) || "empty" };
  }
  if (part.role === "option" && part.option?.defines === "tables") {
    const tables = known(() => tablesIn(grid, labelOf(part)));
    return tables && { value: `Tables named ${few(tables.names)}.` };
  }
  return asTable(part);
}

function found(part: Part, place: Place | undefined): Found {
  const grid = part.value;
  if (grid instanceof LifeError) return { value: "cannot be worked out", warnings: [grid.message] };
  if (isSingle(grid)) return oneCell(grid[0][0], part.role !== "age");
  const whole = asWhole(part, grid);
  if (whole) return whole;
  const [rows, columns] = [grid.length, grid[0].length];
  const size =
    rows > 1 && columns > 1
      ? `${rows} rows by ${columns} columns`
      : `${(rows * columns).toLocaleString("en-US")} cells`;
  const mayBeTable = takesTable(part) && rows > 1 && columns > 1;
  const isOneThing = mayBeTable || part.role === "block" || wholeOf(part, grid) !== undefined;
  const cell = place && !isOneThing ? cellAt(grid, place) : undefined;
  if (cell === undefined) return { value: size };
  const own = oneCell(cell, takesTable(part));
  return { ...own, value: `${own.value}, from ${size}` };
}

/** @param place The element whose own values are to be shown. */
export function readingOf(part: Part, place: Place | undefined): Reading {
  const { value, detail, warnings = [] } = found(part, place);
  const details = [part.packed && `Packed text: ${part.packed}.`, detail].filter(Boolean);
  return { label: labelOf(part), text: part.text, value, detail: details.join(" ") || undefined, warnings };
}

/** What the formula calls a table: its range or name, or the one that the row's own word leads to. */
function nameOf(part: Part | undefined, parts: Part[], place = FIRST): string {
  const grid = part && gridOf(part);
  if (!grid) return "its table";
  const word = tableReading(part) ? undefined : cellAt(grid, place);
  const defining = (key: typeof nameKey): Part | undefined =>
    parts.filter((one) => tableDefined(one) !== undefined && key(tableDefined(one)!) === key(String(word))).at(-1);
  const defined = word === undefined ? undefined : (defining(nameKey) ?? defining(sexKey));
  const source = defined && (isSingle(gridOf(defined)!) ? textOf(gridOf(defined)![0][0]) : defined.text);
  const name = word === undefined ? part.text : source ? `"${textOf(word)}", ${source}` : textOf(word);
  return name.length > LONGEST_NAME ? `${name.slice(0, LONGEST_NAME - 3)}...` : name;
}

export function tableNameOf(life: number, parts: Part[], place?: Place): string {
  return nameOf(
    parts.find((one) => one.role === "table" && one.life === life),
    parts,
    place,
  );
}

/** The same for its table in the deferral. Undefined if that is given in a block of options. */
export function deferralTableNameOf(life: number, parts: Part[], place?: Place): string | undefined {
  const given = parts.filter((one) => one.role === "option" && one.option?.isDeferralTable && one.option.life === life);
  return given.length > 0 ? nameOf(given.at(-1), parts, place) : undefined;
}

/** Each life as it is valued, after any rating and on its own path through a grid. */
export function livesWords(lives: Life[], parts: Part[], place: Place | undefined): string[] {
  return lives.map(({ table, age, grid, inDeferral }, life) => {
    if (table instanceof StateTable) return `${letter(life)} is aged ${+age.toFixed(4)}, in a model of states.`;
    const path = `${grid ? "on its own path through" : "on"} the table ${tableNameOf(life, parts, place)}`;
    if (inDeferral) {
      const name = deferralTableNameOf(life, parts, place);
      const first = name === undefined ? "its deferral table" : `the table ${name}`;
      return `${letter(life)} is aged ${+age.toFixed(4)}, on ${first} in the deferral, and then ${path}.`;
    }
    const rate = table.rate(Math.floor(age));
    const dying = !Number.isFinite(rate) ? "" : `, with a death rate of ${+rate.toPrecision(6)} at ${Math.floor(age)}`;
    return `${letter(life)} is aged ${+age.toFixed(4)}, ${path}${dying}.`;
  });
}
