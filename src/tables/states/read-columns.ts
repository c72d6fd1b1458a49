// Adds to a model the moves of one range, which has a column of ages and a column for each move.
import { DEAD, stateKey } from "../../core/contract/state-names";
import { refuse } from "../../core/errors";
import type { Band } from "../../core/states/rates";
import { sumOf } from "../../core/sum";
import { figure, quoted } from "../../core/words";
import type { Grid } from "../cells";
import { inOrder, textOf } from "./bands";
import { type Draft, type Label, labelIn } from "./draft";
import { Layout } from "./layout";
import { addAtAges } from "./read-move";
import { byAge, columnByAge } from "./read-rates";

/** Plain causes are moves out of this state. */
const ACTIVE = "active";
const LX = /^\(?a?l\)?_?\(?x\)?$/i;
/** A service table may have a total and a salary scale beside its exits. */
const NO_MOVE = /^(?:total|all|s_?x)\b|salary|scale|merit|promotion/i;
const NO_CAUSE = /^(?:q_?x?|rates?|px|ex|(?:fe)?males?|(?:wo)?men|m|f)$/i;
/** Counts that were rounded leave lx out by this much. */
const ROUNDED = { lives: 2.5, share: 1e-4 };

function labelsOf(headings: readonly string[], name: string): Label[] {
  // "Transfer to another scheme" is a cause, unless every heading is of that form.
  const areMoves = headings.every((heading) => labelIn(heading));
  const labels = headings.map((heading) =>
    labelIn(areMoves || /[>→]/.test(heading) ? heading : `${ACTIVE}>${heading}`),
  );
  const vague = headings.find((_, k) => !labels[k] || NO_CAUSE.test(labels[k].to));
  if (vague === undefined) return labels as Label[];
  return refuse(`${name} has the heading ${quoted(vague)}, which names no move. Put a "from>to" before the range.`);
}

/** With a column of lx, the figures are counts. */
export function addColumns(draft: Draft, grid: Grid, name: string): void {
  const layout = new Layout(grid, name);
  const headingOf = (column: number): string => textOf(layout.heading(column));
  if (layout.axis.by !== "age" || layout.columns.some((column) => !/\p{L}/u.test(headingOf(column)))) {
    refuse(
      `${name} must have ages down its first column, and a heading such as "healthy>sick" or "withdrawal" ` +
        'on each other. For one move\'s rates, put its "from>to" before the range.',
    );
  }
  const lx = layout.columns.find((column) => LX.test(headingOf(column)));
  const moves = layout.columns.filter((column) => column !== lx && !NO_MOVE.test(headingOf(column)));
  const labels = labelsOf(moves.map(headingOf), name);
  const columnOf = (column: number): Band[] => columnByAge(layout, column, `The column ${quoted(headingOf(column))}`);
  if (lx !== undefined) return addCounts(draft, labels, columnOf(lx), moves.map(columnOf), name);

  labels.forEach((label, k) => {
    const bands = columnOf(moves[k]);
    const isGiven = ({ figures }: Band): boolean => figures[0] > 0;
    if (label.atAge) return addAtAges(draft, label, bands.filter(isGiven), name);
    // Excel sends an empty cell as 0, so that is what it means here. But a death rate is then missing.
    const isDeath = stateKey(label.to) === DEAD && bands.some(isGiven);
    const given = isDeath ? bands.filter(isGiven) : bands.map((band) => ({ ...band, figures: [band.figures[0] || 0] }));
    draft.add(label, byAge(given, `The column ${quoted(headingOf(moves[k]))}`));
  });
}

/** A multiple-decrement table. An age that is listed twice has its exits at that exact age in its first row. */
function addCounts(
  draft: Draft,
  labels: readonly Label[],
  lx: readonly Band[],
  counts: readonly Band[][],
  name: string,
): void {
  const rates = labels.map((): Band[] => []);
  lx.forEach(({ from: age, until, figures: [living] }, r) => {
    if (!(living > 0)) return;
    // In a textbook, "60+" is the year of age that follows the exits at exactly 60.
    if (until !== age + 1 && until < Infinity)
      refuse(`${name} has counts for a band from age ${age}. Give a row for each age.`);
    const exits = counts.map((column) => column[r].figures[0] || 0);
    const total = sumOf(exits);
    const next = lx.at(r + 1)?.figures[0];
    const slack = Math.min(ROUNDED.lives, living / 100) + ROUNDED.share * living;
    if (total > living + slack || Math.abs(living - total - (next ?? NaN)) > slack) {
      refuse(
        `${name} has ${figure(total)} exits from an lx of ${figure(living)} at age ${age}` +
          `${next === undefined ? "" : `, but the next lx is ${figure(next)}`}. ` +
          `Correct that row, or add the missing cause.`,
      );
    }
    // A last lx with no exits only says how many are left.
    if (total === 0 && next === undefined) return;
    const base = !next && total > living - slack ? total : living;
    const isExact = lx.at(r + 1)?.from === age;
    exits.forEach((count, k) => {
      if (!isExact) rates[k].push({ from: age, until: age + 1, figures: [count / base] });
      else if (count > 0) draft.addAtAge(labels[k], age, count / base);
    });
  });
  labels.forEach((label, k) =>
    draft.add(label, { bands: inOrder(rates[k], name), periods: [] }, { known: "dependent" }),
  );
}
