// The parts of contract text that speak of a life's state.
import { letter } from "../words";
import { DEAD, stateKey } from "./state-names";
import type { Spell } from "./state-status";
import type { Tokens } from "./tokens";

/** The units of a time in a state, from the longest. */
export const IN_A_YEAR = { year: 1, month: 12, week: 52, day: 365 };

/** Reads the name of one of a life's states, and notes that the life must have it. */
export function parseState(tokens: Tokens, life: number): string {
  if (tokens.next === "not")
    tokens.fail(`for a life that is alive but not in a state, write "${letter(life)} and not ${letter(life)} is sick"`);
  const state = tokens.accept("death") ? DEAD : tokens.name("the name of a state");
  if (stateKey(state) === DEAD) return DEAD;
  tokens.states.push({ life, state });
  return state;
}

/** A bare number is years, but these are the usual waiting periods in weeks and in days. */
const isUsualWait = (count: number): boolean => [13, 26, 52].includes(count) || count >= 60;

function parseLength(tokens: Tokens): number {
  const { place } = tokens;
  const count = tokens.years();
  const unit = Object.entries(IN_A_YEAR).find(([word]) => tokens.accept(word) || tokens.accept(`${word}s`));
  if (!unit && tokens.atName) tokens.expected(["days", "weeks", "months", "years"]);
  if (!unit && isUsualWait(count)) tokens.fail(`say whether ${count} is days, weeks, months or years`, place);
  return count / (unit?.[1] ?? 1);
}

/** Reads what follows "A is". */
export function parseSpell(tokens: Tokens, life: number): Spell {
  tokens.example = "while A is sick after 13 weeks before 2 years";
  const state = parseState(tokens, life);
  const { place } = tokens;
  let before = tokens.accept("before") ? parseLength(tokens) : undefined;
  const after = tokens.accept("after") ? parseLength(tokens) : 0;
  before ??= tokens.accept("before") ? parseLength(tokens) : Infinity;
  if (before <= after)
    tokens.fail('"before" must be later than "after", as both count from the start of the spell', place);
  if (state === DEAD && tokens.place > place) tokens.fail("the time since a death cannot be tested", place);
  return { life, state, after, before };
}
