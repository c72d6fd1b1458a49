// The rows of a member's working: each span of age in which the rates of exit hold, and each exit at an exact age.
import { SAME_TIME } from "../../../core/interest/interest";
import { MAX_AGE } from "../../../core/limits";
import type { Model } from "../../../core/states/model";
import { type Clocks, figureAt } from "../../../core/states/rates";
import { nextChange } from "../../../core/states/staying";
import { sumOf } from "../../../core/sum";

const AT_WORK = 0;

export interface ExitRow {
  from: number;
  to: number;
  /** By state: the model's rate over a span, or the share that leaves at an exact age. */
  rates: readonly number[];
  /** Only for a span. */
  span?: {
    /** By state, how many of the periods that its rate is for make a year. */
    perYear: number[];
    /** The ages between which its exits are timed: now or the last birthday, and the next. */
    stretch: [from: number, to: number];
  };
}

function spanRates(model: Model, clocks: Clocks): { rates: number[]; perYear: number[] } {
  const [rates, perYear] = [model.states.map(() => 0), model.states.map(() => 1)];
  const found = model.moves.flatMap(({ from, to, rates }) => {
    const one = from === AT_WORK && figureAt(rates, clocks);
    return one && "figure" in one ? { ...one, to } : [];
  });
  for (const { to, figure, years } of found) [rates[to], perYear[to]] = [figure, Math.round(1 / years)];
  // Dependent rates share one period.
  return { rates, perYear: model.reading === "dependent" ? perYear.fill(perYear[found[0]?.to] ?? 1) : perYear };
}

/** For a member whom the add-in has valued, so that the model has every rate and an age by which all have left. */
export function exitRows(model: Model, age: number, service: number): ExitRow[] {
  const rows: ExitRow[] = [];
  const entryAge = age - service;
  const clocksAt = (at: number): Clocks => ({ age: at, entryAge, spell: at - entryAge });
  /** Whether it leaves nobody. */
  const move = (at: number, shares: readonly number[] | undefined): boolean => {
    if (shares?.some(Boolean)) rows.push({ from: at, to: at, rates: shares });
    return 1 - sumOf(shares ?? []) < SAME_TIME;
  };
  const isEmptiedAt = (at: number): boolean => {
    if (at > age && model.endsYear(at) && move(at, model.sharesAtYearEnd(AT_WORK, clocksAt(at)))) return true;
    if (move(at, model.sharesAt(AT_WORK, at))) return true;
    const { force, shares } = model.exits(AT_WORK, clocksAt(at));
    return force === Infinity && move(at, shares);
  };
  for (let from = age; !isEmptiedAt(from) && from <= MAX_AGE;) {
    const to = nextChange(model, AT_WORK, entryAge, from);
    const birthday = Math.floor(from + SAME_TIME) + 1;
    const { rates, perYear } = spanRates(model, clocksAt(from));
    if (model.reading !== "year end")
      rows.push({ from, to, rates, span: { perYear, stretch: [Math.max(age, birthday - 1), birthday] } });
    from = to;
  }
  return rows;
}
