// From an explanation to its audit sheet.
import { LifeError, refuse } from "../../core/errors";
import { figure } from "../../core/words";
import type { Interest } from "../../core/interest/interest";
import type { Place } from "../../functions/calling/source";
import { definitionOf } from "../../functions/definitions";
import type { Value } from "../../tables/cells";
import { isModel } from "../../tables/states/mark";
import { formulaSheet, valueSheet } from "../../workbook/audit";
import { PRESENT_VALUES } from "../../workbook/audit/coverage";
import { memberSheet } from "../../workbook/audit/member";
import type { Heading } from "../../workbook/audit/subject";
import type { Book } from "../../workbook/book";
import { gridOf, type Part } from "../formula/parts";
import { referenceTo } from "../formula/syntax";
import type { Explanation, Worked } from "./explain";
import { benefitsOf, exactly, takesRate } from "./payments";
import { curveOf, deferralTableNameOf, isShifted, livesWords, tableNameOf } from "./readings";
import { restated, resultOf, showing, shown, shows, type Subject, unknownOf } from "./subject";
import { elementWords } from "./words";

/** A longer working is given by year. */
const MOST_ROWS = 25_000;
const NO_PAYMENTS = "a row that has no payments";

export interface Audit {
  book: Book;
  /** Why it holds values, if it does. */
  asValues?: string;
  /** What it holds as values among its formulas. */
  except?: string;
}

/** The call whose payments make up the working, and what they should come to. */
interface Basis {
  subject: Subject;
  target?: Heading["target"];
  /** What the rows are, if they are not the cell's own payments. */
  note?: string;
}

/** Whether there are payments behind the cell. */
export function canAudit({ worked, call: { definition }, disagrees }: Explanation): boolean {
  const hasValue = worked !== undefined && !(worked.value instanceof LifeError) && worked.value !== "";
  return (
    hasValue &&
    !disagrees &&
    !unknownOf(worked.subject) &&
    (shows(definition).includes("working") || definition.openLives === true)
  );
}

async function totalOf(subject: Subject): Promise<number> {
  const [[total]] = await resultOf(showing(subject, "total"));
  if (total instanceof LifeError) throw total;
  return total as number;
}

async function basisOf({ cell, element }: Explanation, { subject, value, isCell }: Worked): Promise<Basis> {
  const { definition } = subject;
  if (shows(definition).includes("working")) {
    const total = await totalOf(subject);
    const isOwn = isCell && total === value;
    const label = isOwn ? `${cell.address}, when this sheet was made` : `LIFE.${definition.name} gave`;
    return { subject, target: { label, value: isOwn ? (cell.value as number) : total } };
  }
  if (definition.name === "PREMIUM") {
    return {
      subject: restated(subject, definitionOf("POLICYVALUE"), { duration: 0 }),
      target: { label: "Total at the right premium", value: 0 },
      note: "The premium is the one at which these benefits, expenses and premiums balance.",
    };
  }
  const benefits = benefitsOf(subject, value) ?? refuse("Choose one row, as each has its own rate.");
  if (!takesRate(subject)) {
    const target = { label: "The price", value: element?.settings.price as number };
    return { subject: benefits, target, note: "These are the payments at the rate in the cell." };
  }
  return {
    subject: benefits,
    target: { label: "LIFE.VALUE of the contract", value: await totalOf(benefits) },
    note: `These are the benefits behind LIFE.${definition.name}, and the cell is not their total.`,
  };
}

function headingOf(explanation: Explanation, { subject, size, value, show, solved }: Worked): Heading {
  const { cell, call, element, parts, readings } = explanation;
  const { place } = subject;
  const which = place && size.rows * size.columns > 1 ? [`This is ${elementName(place, size)} of the call.`] : [];
  const name = `LIFE.${subject.definition.name}`;
  const part = call.alone ? [] : [`This audits ${name}, which is only part of the formula.`];
  const result =
    typeof value === "number"
      ? [`${name} gave ${show === "duration" ? `a duration of ${figure(value)} years` : figure(value)}.`]
      : [];
  const given = readings.map(({ label, text, value, detail }) => {
    const written = text === "" || text === value ? "" : ` (${text})`;
    return [`${label}${written}: ${value}`, detail].filter(Boolean).join(" ");
  });
  const isLong = (text: string): boolean => text.length > 40;
  return {
    title: `Audit of ${referenceTo(cell)}`,
    formula: `Formula: ${cell.source.formula}`,
    notes: [
      [
        ...part,
        ...which,
        ...(solved ? [`With ${solved.unknown} solved as ${figure(solved.answer)},`] : []),
        ...result,
      ].join(" "),
      elementWords(explanation) ?? "",
      ...livesWords(element?.lives ?? [], parts, place),
      given.filter((text) => !isLong(text)).join("; "),
      ...given.filter(isLong),
    ],
  };
}

/** `row 3`, `column 2` or both. */
export function elementName({ row, column }: { row: number; column: number }, size: Worked["size"]): string {
  const names = [size.rows > 1 && `row ${row + 1}`, size.columns > 1 && `column ${column + 1}`];
  return names.filter(Boolean).join(", ");
}

/** What the formula calls a member's model: its range or name, or the one that the row's own word leads to. */
function modelNameOf(parts: Part[], place: Place): string {
  const exits = parts.find(({ role }) => role === "table")!;
  if (!isModel(gridOf(exits)!)) return tableNameOf(0, parts, place);
  return exits.text.includes("(") ? "in the formula" : exits.text;
}

/** The sheet of formulas, or what they would not cover. */
async function withFormulas(name: string, heading: Heading, explanation: Explanation): Promise<Book | string> {
  const { element, parts, worked } = explanation;
  const { definition, place } = worked!.subject;
  const isMember = definition.name === "ACTIVE";
  if (!isMember && !PRESENT_VALUES.includes(definition.name)) return `LIFE.${definition.name}`;
  if (!place) return "the total of many rows";
  if (!element || element.settings.amount === 0) return NO_PAYMENTS;
  const { contract, lives, settings } = element;
  const interest = settings.rate as Interest | undefined;
  const isFlat = !interest || interest.rate !== undefined;
  const curve = isFlat
    ? undefined
    : parts.map((part) => part.role === "input" && curveOf(part)).find(Boolean) || undefined;
  if (!isFlat && !curve) return "this yield curve";
  if (curve && parts.some((part) => isShifted(part, interest!))) return "a shifted yield curve";
  if (isMember) {
    const pensions = settings.pensionTable ? await shown(worked!.subject, "working") : undefined;
    const member = { life: lives[0], modelName: modelNameOf(parts, place), settings, curve, pensions };
    return memberSheet(name, heading, member, definition.options);
  }
  if (!contract) return NO_PAYMENTS;
  const tableNames = lives.map((_, life) => ({
    own: tableNameOf(life, parts, place),
    inDeferral: deferralTableNameOf(life, parts, place) ?? "given in the block of options",
  }));
  return formulaSheet(name, heading, { contract, lives, settings, curve, tableNames }, definition.options);
}

async function paymentsOf(subject: Subject): Promise<Value[][] | undefined> {
  const working = subject.place && (await shown(subject, "working"));
  return working && working.length <= MOST_ROWS ? working : shown(subject, "yearly");
}

/** A function whose own result is a table with a row for each year, as a profit test's is. */
async function ownTable(subject: Subject): Promise<Value[][] | undefined> {
  const [usual] = shows(subject.definition);
  const table = usual === undefined ? undefined : await shown(subject, usual);
  return table?.[0][0] === "year" ? table : undefined;
}

/** @param name The sheet's. */
export async function auditOf(explanation: Explanation, name: string): Promise<Audit> {
  const worked = explanation.worked!;
  const heading = headingOf(explanation, worked);
  const table = await ownTable(worked.subject);
  const basis: Basis = table ? { subject: worked.subject } : await basisOf(explanation, worked);
  const sheet = await withFormulas(name, { ...heading, target: basis.target }, explanation);
  const except = explanation.element?.settings.pensionTable ? "each exit's pension" : undefined;
  if (typeof sheet !== "string") return { book: sheet, except };

  const asValues = `Plain formulas do not cover ${sheet}.`;
  const own = table ?? (await paymentsOf(basis.subject));
  const rows = own ?? (await paymentsOf(exactly(basis.subject)));
  if (!rows) refuse('These payments cannot be listed, as when they have no end. Give the contract a "term".');
  const approximate = "The cell is an approximation. These are the exact payments, so the difference is its error.";
  const why = [asValues, basis.note ?? "", own ? "" : approximate];
  return { book: valueSheet(name, { ...heading, target: basis.target }, rows, why), asValues };
}
