// One spell, followed exactly: nobody is counted who comes back.
import { SAME_TIME } from "../interest/interest";
import { sumOf } from "../sum";
import type { Model } from "./model";

/** The next age after `age` at which the rates of a spell that began at `entryAge` can change. */
export function nextChange(model: Model, state: number, entryAge: number, age: number): number {
  const cut = model.cuts[state].find((years) => entryAge + years > age + SAME_TIME);
  return Math.min(model.nextBreak(age), entryAge + (cut ?? Infinity));
}

/** The chance that a life which is in a state after the moves at one age is still there after those at another. */
export function staying(model: Model, state: number, entryAge: number, fromAge: number, toAge: number): number {
  let chance = 1;
  for (let age = fromAge; ;) {
    const clocks = { age, entryAge, spell: age - entryAge };
    const { force } = model.exits(state, clocks);
    if (force === Infinity) return 0;
    if (age >= toAge - SAME_TIME) return chance;
    const next = Math.min(toAge, nextChange(model, state, entryAge, age));
    chance *= Math.exp(-force * (next - age));
    age = next;
    const atYearEnd = model.endsYear(age) && model.sharesAtYearEnd(state, { age, entryAge, spell: age - entryAge });
    for (const shares of [atYearEnd, model.sharesAt(state, age)]) if (shares) chance *= 1 - sumOf(shares);
  }
}
