// A yearly annuity on three lives that is paid on their birthdays, where the tables have every chance that it needs.
import { lastAtRisk, vestingOf } from "../payments/annuity";
import { instalmentDates } from "../payments/dates";
import type { Factors } from "../payments/factors";
import type { Instalments } from "../payments/parts";
import { Timetable } from "../payments/timetable";
import type { Workspace } from "../workspace";
import { type Line, lineOf } from "./pieces";
import { endsWithItsLives, type Route } from "./route";

export function onBirthdays(part: Instalments, work: Workspace): Route | undefined {
  const { clause, calendar, from, to } = part;
  const { status } = clause;
  const first = calendar.due(from);
  const isYearly = calendar.perYear === 1 && !calendar.continuous && Number.isInteger(first);
  if (!isYearly || status.lives.length !== 3 || !endsWithItsLives(status) || vestingOf(part)) return undefined;
  const timetable = new Timetable(instalmentDates(calendar, from, to), work);
  const [A, B, C] = status.lives;
  const [onA, onB, onC] = status.lives.map((life) => 1 << life);
  const all = status.coefficients();
  const coefficients = [onA, onB, onC, onA | onB, onA | onC, onB | onC, onA | onB | onC].map((set) => all[set]);

  return (law, scale) => {
    const [a, b, c] = [law.lives[A], law.lives[B], law.lives[C]];
    if (!Number.isInteger(a.age) || !Number.isInteger(b.age) || !Number.isInteger(c.age)) return undefined;
    const last = lastAtRisk(part, law);
    if (last === from) return 0;
    const factors = timetable.until(calendar.due(last - 1));
    return scale * sumOver(last - from, factors, coefficients, lineOf(a, first), lineOf(b, first), lineOf(c, first));
  };
}

function sumOver(count: number, factors: Factors, coefficients: number[], a: Line, b: Line, c: Line): number {
  const { persistency, amounts, discounts } = factors;
  const [onA, onB, onC, onAB, onAC, onBC, onABC] = coefficients;
  const { values: lA, offset: x, scale: perA } = a;
  const { values: lB, offset: y, scale: perB } = b;
  const { values: lC, offset: z, scale: perC } = c;
  let sum = 0;
  for (let k = 0; k < count; k++) {
    const p = lA[x + k] * perA;
    const q = lB[y + k] * perB;
    const r = lC[z + k] * perC;
    const paid = p * (onA + q * onAB) + q * onB + r * (onC + q * onBC + p * (onAC + q * onABC));
    sum += paid * persistency[k] * amounts[k] * discounts[k];
  }
  return Math.max(0, sum);
}
