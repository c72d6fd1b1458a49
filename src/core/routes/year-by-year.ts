// An annuity on one or two lives at a flat rate that no other row shares. Every year has the same moments of the
// discount, so monthly costs what yearly does.
import type { Law } from "../law/law";
import { MAX_AGE } from "../limits";
import { lastAtRisk, vestingOf } from "../payments/annuity";
import type { Instalments } from "../payments/parts";
import { isGentle, isPlain } from "./pieces";
import type { AtRate } from "./route";
import { canMultiply, TwoLives } from "./two-lives";
import { YearMoments } from "./year-moments";

export function yearByYear(part: Instalments): AtRate | undefined {
  const { clause, calendar, from, to } = part;
  const { growth, perYear } = calendar;
  const inWholeYears = to === Infinity || (to - from) % perYear === 0;
  const fits = inWholeYears && !calendar.continuous && growth.isLevel && calendar.start <= MAX_AGE;
  const status = fits && isPlain(calendar) && TwoLives.of(clause.status);
  if (!status) return undefined;
  const vesting = vestingOf(part);
  const time = Math.max(0, calendar.due(from));
  const amount = calendar.amount(from);

  /** The value at the first payment's date. @param ratio A year's discount. */
  const valueOf = (law: Law, moments: YearMoments, ratio: number): number | undefined => {
    const a = law.lives[status.first];
    const b = law.lives[status.second];
    if (!a.table.closed || !b.table.closed || !canMultiply(a) || !canMultiply(b)) return undefined;
    const years = Math.ceil((lastAtRisk(part, law) - from) / perYear);
    const { first, second, both } = status.mixture(law.lives, vesting);
    const [lA, lB] = [a.table.survivors, b.table.survivors];
    const x = a.age - a.table.firstAge + time;
    const y = b.age - b.table.firstAge + time;
    let sum = 0;
    // The birthdays cut a year in three. On each piece both lives' survivors are lines in the time within the year.
    for (let start = 0, i = Math.floor(x), j = Math.floor(y); start < 1;) {
      const end = Math.min(1, i + 1 - x, j + 1 - y);
      const { m0, m1, m2 } = moments.between(start, end);
      for (let year = 0, discount = 1; year < years && m0 > 0; year++, discount *= ratio) {
        const a1 = lA[i + year + 1] - lA[i + year];
        const a0 = lA[i + year] + a1 * (x - i);
        const b1 = lB[j + year + 1] - lB[j + year];
        const b0 = lB[j + year] + b1 * (y - j);
        const g0 = first + both * b0;
        const g1 = both * b1;
        sum += discount * ((a0 * g0 + second * b0) * m0 + (a0 * g1 + a1 * g0 + second * b1) * m1 + a1 * g1 * m2);
      }
      start = end;
      if (i - x <= j - y) i++;
      else j++;
    }
    return Math.max(0, sum);
  };

  return (interest) => {
    if (!isGentle(interest)) return undefined;
    const moments = new YearMoments(interest.last.force, perYear);
    const [ratio, worth] = [interest.discount(1), amount * interest.discount(time)];
    return (law, scale) => {
      const value = valueOf(law, moments, ratio);
      return value === undefined ? undefined : scale * worth * value;
    };
  };
}
