// What several options have in common.
import { figure } from "../../../core/words";
import { type DeclaredOption, input, option } from "../../declarations";
import { curve, flatRate } from "../../inputs/rate";
import { choice, numberThat, oneOf, percentHint } from "../../inputs/readers";

export const rate = input({
  read: flatRate,
  whole: curve,
  help: "Annual effective interest, such as 4%, or a two-column yield curve headed term and spot, forward or segment.",
});

/** It has been added to the rate by the time that a function is given its settings. */
export const rateShift = option({
  name: "rate shift",
  fallback: "0",
  group: "The result",
  isScenario: true,
  read: numberThat(
    "a change of rate from -20% to 20%",
    (value) => Math.abs(value) <= 0.2,
    (value) =>
      percentHint(value) || (Math.abs(value) < 1 ? ` For ${figure(value)} per cent, write ${figure(value)}%.` : ""),
  ),
  help: 'Is added to the rate, or to every rate of a curve. A row of shifts with "show", "totals" gives sensitivities.',
});

/** An option whose value is one of some words, by default the first. */
export function words<const T extends string>(
  list: readonly T[],
  aliases?: Record<string, NoInfer<T>>,
): Omit<DeclaredOption<T>, "help"> {
  return { read: choice(list, aliases), words: list, fallback: `"${list[0]}"`, zeroIsBlank: "always" };
}

const FREQUENCIES = { yearly: 1, "half-yearly": 2, quarterly: 4, monthly: 12, weekly: 52, daily: 365 };
const OTHER_WORDS = { annual: 1, annually: 1, semiannual: 2, semiannually: 2, fortnightly: 26 };

function timesAYear(
  meanings: Record<string, number>,
  aliases: Record<string, number>,
): Omit<DeclaredOption<number>, "help"> {
  const test = (value: number): boolean => Number.isInteger(value) && value >= 1 && value <= 365;
  const read = oneOf(meanings, aliases, { kind: "a whole number from 1 to 365", test });
  return { fallback: "1", read, words: Object.keys(meanings), zeroIsBlank: "in a range" };
}

export const DATES_A_YEAR = timesAYear(FREQUENCIES, OTHER_WORDS);
export const TIMES_A_YEAR = timesAYear(
  { ...FREQUENCIES, continuous: Infinity },
  { ...OTHER_WORDS, continuously: Infinity },
);

export const yearsOrLife = oneOf(
  { life: Infinity },
  { "whole life": Infinity },
  { kind: "a number of years (0 or more)", test: (value) => value >= 0 },
);

export function without<O extends object, K extends keyof O>(options: O, ...keys: K[]): Omit<O, K> {
  return Object.fromEntries(Object.entries(options).filter(([key]) => !keys.includes(key as K))) as Omit<O, K>;
}

/** The same options, with something more declared of each. */
export function allWith<O extends object>(more: Partial<DeclaredOption<unknown>>, options: O): O {
  const entries = Object.entries(options).map(([key, declared]) => [key, { ...(declared as object), ...more }]);
  return Object.fromEntries(entries) as O;
}

/** Options that have one purpose. */
export function grouped<O extends object>(group: string, options: O): O {
  return allWith({ group }, options);
}
