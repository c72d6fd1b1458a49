// Figures and lives as a sentence gives them.
import { IN_A_YEAR } from "../../core/contract/parse-spell";
import { figure, letter, listed } from "../../core/words";

const counted = (count: number, unit: string): string => `${+count.toFixed(4)} ${unit}${count === 1 ? "" : "s"}`;

export const money = (amount: number): string => amount.toLocaleString("en-US", { maximumSignificantDigits: 10 });
export const percent = (share: number): string => `${figure(100 * share)}%`;
export const years = (count: number): string => counted(count, "year");
export const names = (lives: readonly number[], last: "and" | "or" = "and"): string => listed(lives.map(letter), last);

/** A time in a unit that makes it whole. @param text Settles whether a quarter of a year is 3 months or 13 weeks. */
export function spellLength(length: number, text = ""): string {
  const whole = Object.entries(IN_A_YEAR).flatMap(([unit, perYear]) => {
    const count = Math.round(length * perYear);
    return Math.abs(count - length * perYear) < 1e-9 ? counted(count, unit) : [];
  });
  return whole.find((words) => text.toLowerCase().includes(words)) ?? whole.at(0) ?? years(length);
}
