import { SAME_GAP } from "../interest/interest";
import { type Fractional, type Life, partYear, survivorsAt } from "./life";

/** Writes the chance of being alive at each of `count` rising times, none of them before now. */
export function survivalAlong(
  life: Life,
  fractional: Fractional,
  times: Float64Array,
  count: number,
  out: Float64Array,
): void {
  const { survivors, rates, firstAge } = life.table;
  const scale = 1 / survivorsAt(life.table, life.age, fractional);
  const now = life.age - firstAge;
  const known = rates.length - now;
  let j = 0;
  while (j < count && times[j] <= 0) out[j++] = 1;
  if (fractional === "uniform") {
    for (; j < count && times[j] < known; j++) {
      const years = now + times[j];
      const year = Math.trunc(years);
      out[j] = scale * (survivors[year] + (years - year) * (survivors[year + 1] - survivors[year]));
    }
  }
  while (j < count && now + times[j] < rates.length) {
    const year = Math.trunc(now + times[j]);
    const atBirthday = scale * survivors[year];
    const rate = rates[year];
    const force = fractional === "constant force" && rate < 1 ? -Math.log1p(-rate) : undefined;
    // At a constant force, equal steps within a year of age multiply the chance by the same factor.
    for (let first = j, gap = NaN, factor = NaN; j < count && now + times[j] < year + 1; j++) {
      if (force === undefined || j === first) {
        const part = now + times[j] - year;
        out[j] = atBirthday * (force === undefined ? partYear(rate, part, fractional) : Math.exp(-force * part));
        continue;
      }
      if (!(Math.abs(times[j] - times[j - 1] - gap) < SAME_GAP)) {
        gap = times[j] - times[j - 1];
        factor = Math.exp(-force * gap);
      }
      out[j] = out[j - 1] * factor;
    }
  }
  while (j < count) out[j++] = scale * survivors[rates.length];
}
