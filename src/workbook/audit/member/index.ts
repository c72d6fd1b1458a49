// The audit sheet of one working member: a row for each time at which the member may leave.
import { Exits } from "../../../core/active/exits";
import type { Factor } from "../../../core/active/figures";
import { Pay } from "../../../core/active/pay";
import { type Interest, SAME_TIME } from "../../../core/interest/interest";
import type { Model } from "../../../core/states/model";
import { modelOf } from "../../../core/states/state-table";
import { type Option, suffixed } from "../../../functions/declarations";
import { schemeOf } from "../../../functions/definitions/active";
import type { Value } from "../../../tables/cells";
import type { Book } from "../../book";
import { formula } from "../../layout";
import { curveTable, PERCENT } from "../basis";
import { type Cells, Columns, FIRST_ROW } from "../columns";
import { FOR_MEMBERS, uncoveredOptions } from "../coverage";
import { LIVE, Margin } from "../margin";
import type { Heading, WorkingMember } from "../subject";
import { BenefitCells, benefitHeadings, benefitNote, type Earning, payNote } from "./benefit";
import { across, byCause, type Cause, CHANCE_NOTES, chanceCells, chanceHeadings } from "./chances";
import { type ExitRow, exitRows } from "./rows";
import { FACTOR, figuresTable, MONEY, YEARS } from "./tables";

const WITH_PENSIONS = "Plain formulas, apart from the value of a pension of 1, which the add-in worked out.";
const PENSIONS =
  "The columns headed Pension hold values, not formulas: what 1 a year from that exit is worth now. They do not " +
  "follow a change, and are 0 where the exit pays nothing or nobody takes it.";
const TIMING =
  "Exits between two birthdays, or between now and the next, all fall at one time. " +
  "The exit timing is how far through those months it is.";
const PENSION = "Pension of 1";

const formatted = (format: string, ...words: string[]): object =>
  Object.fromEntries(words.map((word) => [word, format]));
const FORMATS = {
  ...formatted(YEARS, "From", "To", "Time", "Age", "Service"),
  ...formatted(FACTOR, "Rate", "Force", "Total", "Still", "Chance", "Units", "Share", "Factor", "Discount", "Pension"),
  ...formatted(MONEY, "Final", "Benefit", "Present"),
};

function earningOf({ life, settings }: WorkingMember): Earning {
  const { service, amount: salary, cap } = settings as { service: number; amount: number; cap?: number };
  return { ...schemeOf(settings), age: life.age, service, salary, cap };
}

/** For each cause, the formula of its factor at an age and a service. */
function factorsOf(
  model: Model,
  causes: readonly Cause[],
  { settings }: WorkingMember,
  margin: Margin,
  columns: Columns,
): ((age: string, service: string) => string)[] {
  const given = new Map([...suffixed<Factor>(settings, "on")].map(([name, factor]) => [model.find(name), factor]));
  return causes.map(({ state, name }) => {
    const [factor, label] = [given.get(state) ?? 1, `Factor on ${name}`];
    if (typeof factor === "number") {
      const cell = margin.input(label, factor);
      return () => cell;
    }
    const table = columns.beside((corner) => figuresTable(factor, label, corner));
    return (age, service) => table.at(factor.by === "age" ? age : service);
  });
}

/** From the add-in's working, what a pension of 1 is worth now on an exit at some time. */
function pensionOn([labels, ...lines]: Value[][], { name }: Cause, time: number): Value {
  const [when, cause, factor] = ["time", "cause", "factor"].map((label) => labels.indexOf(label));
  return lines.find((line) => line[cause] === name && Math.abs(Number(line[when]) - time) < SAME_TIME)?.[factor] ?? 0;
}

/** The age at which a row's exits fall, and its formula. @param timing How far through its stretch, and that cell. */
function exitAgeOf(rows: ExitRow[], k: number, columns: Columns, timing: [number, string]): [number, string] {
  const { from, span } = rows[k];
  if (!span) return [from, columns.cell("From age", FIRST_ROW + k)];
  const [start, end] = span.stretch;
  const first = columns.cell("From age", FIRST_ROW + rows.findIndex((row) => row.span?.stretch[1] === end));
  return [start + timing[0] * (end - start), `${first}+${timing[1]}*(${end}-${first})`];
}

/** The sheet, or in words what its formulas would not cover. */
export function memberSheet(
  name: string,
  heading: Heading,
  member: WorkingMember,
  options: readonly Option[],
): Book | string {
  const { life, settings, curve, pensions } = member;
  const model = modelOf(life)!;
  const method = CHANCE_NOTES[model.reading];
  const found = method ? uncoveredOptions(settings, FOR_MEMBERS, options) : "rates that are read in this way";
  if (found) return found;
  if (settings.pensionTable && !pensions) return "this pension";

  const terms = earningOf(member);
  const causes = new Exits(model).causes.map((state) => ({ state, name: model.states[state] }));
  const rows = exitRows(model, life.age, terms.service);
  const margin = new Margin(heading, pensions ? WITH_PENSIONS : LIVE, [
    `The rates of exit are those of the model ${member.modelName}. ${method}`,
    model.reading === "year end" ? "" : TIMING,
    payNote(terms),
    benefitNote(terms),
    `Each exit adds its chance × the benefit × its factor × ${pensions ? "the pension of 1" : "the discount"}.`,
    pensions ? PENSIONS : "",
  ]);
  const counted = benefitHeadings(terms);
  const headings = [
    ...chanceHeadings(model.reading, causes),
    ...["Age at exit", "Time", "Service at exit", ...counted, ...byCause("Factor", causes)],
    ...(pensions ? byCause(PENSION, causes) : ["Discount"]),
    "Present value",
  ];
  const columns = new Columns(headings, FORMATS, ["Rate"]);

  const [age, service] = [margin.figure("Age", life.age), margin.figure("Service", terms.service)];
  const timing = margin.figure("Exit timing", terms.timing, "0%");
  const rate = pensions || curve ? undefined : margin.input("Interest", (settings.rate as Interest).rate!, PERCENT);
  // The last span may be cut short by an exact age, and its exits still be timed up to the next birthday.
  const until = Math.floor(rows[rows.length - 1].to) + 1 - life.age;
  const benefit = new BenefitCells(terms, service, until, margin, columns);
  const factors = factorsOf(model, causes, member, margin, columns);
  const discounts = curve && !pensions ? columns.beside((corner) => curveTable(curve, corner)) : undefined;

  const cellsOf = (exit: ExitRow, k: number): Cells => {
    const row = FIRST_ROW + k;
    const at = (label: string): string => columns.cell(label, row);
    const [exitAge, exitAgeFormula] = exitAgeOf(rows, k, columns, [terms.timing, timing]);
    const products = ["Chance", "Factor", ...(pensions ? [PENSION] : [])].map((word) =>
      across(columns, word, causes, row),
    );
    const value = [`SUMPRODUCT(${products.join(",")})`, at(counted[counted.length - 1])];
    const cells: Cells = {
      ...chanceCells(exit, row, model.reading, causes, columns),
      "Age at exit": formula(exitAgeFormula),
      Time: formula(`${at("Age at exit")}-${age}`),
      "Service at exit": formula(`${service}+${at("Time")}`),
      ...benefit.row(at),
      "Present value": formula([...value, ...(pensions ? [] : [at("Discount")])].join("*")),
    };
    if (!pensions) cells.Discount = formula(discounts?.at(at("Time")) ?? `(1+${rate})^(-${at("Time")})`);
    causes.forEach((cause, c) => {
      cells[`Factor: ${cause.name}`] = formula(factors[c](at("Age at exit"), at("Service at exit")));
      if (pensions) cells[`${PENSION}: ${cause.name}`] = pensionOn(pensions, cause, exitAge - life.age);
    });
    return cells;
  };
  const { patches, summed } = columns.write(rows.map(cellsOf));
  // A hundred years of the highest pay is more than any sum on the sheet.
  return margin.sheet(name, patches, summed, 100 * terms.salary * Math.max(1, new Pay(terms).final(life.age, until)));
}
