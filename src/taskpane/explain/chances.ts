// The chance of each state over time, for the lives of a call that are on models.
import { includes } from "../../core/contract/status";
import { DEFAULT_TERMS, overlaid, termsAt } from "../../core/payments/terms";
import type { Start } from "../../core/states/course";
import { Courses } from "../../core/states/courses";
import { standingOf, type StateSettings } from "../../core/states/law-of-states";
import type { Model } from "../../core/states/model";
import { occupancy } from "../../core/states/occupancy";
import { modelOf } from "../../core/states/state-table";
import { letter, listed } from "../../core/words";
import type { Explanation } from "./explain";

/** Once the chance of being alive is below this, a chart has no more to show. */
const INVISIBLE = 1e-4;

export interface Chances {
  /** The life's letter, if the function has letters. */
  whose?: string;
  model: Model;
  /** The time, the age, and the chance of each state. */
  rows: number[][];
}

export type Element = NonNullable<Explanation["element"]>;

function followed(model: Model, start: Start, years: number): Chances {
  const rows = occupancy(new Courses().find(model, start), years, years <= 10 ? 12 : 4);
  const end = rows.findIndex(([, , ...chances]) => chances[model.dead] > 1 - INVISIBLE);
  return { model, rows: end < 0 ? rows : rows.slice(0, end + 1) };
}

/** From now, or from a policy value's duration, to the end of the term. */
export function chancesOfLives({ lives, settings }: Element): Chances[] {
  const { duration = 0, years, alive } = settings as { duration?: number; years?: number; alive?: number | "all" };
  return lives.flatMap((life, position) => {
    const model = modelOf(life);
    if (!model || (typeof alive === "number" && !includes(alive, position))) return [];
    const { deferral, term } = termsAt(overlaid(DEFAULT_TERMS, settings), lives[0].age);
    const left = (years ?? deferral + term) - duration;
    const { state = 0, spell = state === 0 ? duration : 0 } =
      standingOf(settings as StateSettings, life, position) ?? {};
    if (left <= 0) return [];
    return { ...followed(model, { age: life.age + duration, state, spell }, left), whose: letter(position) };
  });
}

/** For a call of LIFE.OCCUPANCY. */
export function chancesListed({ settings }: Element): Chances[] {
  const given = settings as { model: Model; age: number; term?: number; state?: string; spell?: number };
  const { model, age, term = Infinity, state, spell = 0 } = given;
  return [followed(model, { age, state: state === undefined ? 0 : model.find(state), spell }, term)];
}

/** Where the chart ends. */
export function chancesWords({ whose, model, rows }: Chances): string {
  const [, age, ...chances] = rows[rows.length - 1];
  const each = chances.map((chance, state) => `${+(100 * Math.abs(chance)).toFixed(2)}% ${model.states[state]}`);
  return `At age ${+age.toFixed(2)}, the chances${whose ? ` for ${whose}` : ""} are ${listed(each, "and")}.`;
}
