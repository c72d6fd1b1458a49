import type { LifeTable } from "../mortality/life-table";
import type { Mixture } from "./two-lives";
import { YearMoments } from "./year-moments";

/**
 * Corbaux's §258 for two tables: N(x, y) = l(x)·l(y) + z·N(x + 1, y + 1) at every pair of whole ages, and the same for
 * each life alone. With uniform deaths the sum from any fractional ages is exactly bilinear between four entries.
 */
export class Tabulation {
  private readonly joint: Float64Array;
  private readonly aloneA: Float64Array;
  private readonly aloneB: Float64Array;
  private readonly width: number;
  /** By frequency, with continuous payment at 0. */
  private readonly years: (YearMoments | undefined)[] = [];

  /** @param ratio z, the yearly growth of the benefit times the yearly discount. */
  constructor(
    a: LifeTable,
    b: LifeTable,
    private readonly force: number,
    ratio: number,
  ) {
    const width = (this.width = b.rates.length + 4);
    this.aloneA = alone(a, ratio);
    this.aloneB = alone(b, ratio);
    const joint = (this.joint = new Float64Array((a.rates.length + 4) * width));
    for (let x = a.rates.length; x >= 0; x--) {
      for (let y = b.rates.length; y >= 0; y--) {
        joint[x * width + y] = a.survivors[x] * b.survivors[y] + ratio * joint[(x + 1) * width + y + 1];
      }
    }
  }

  /**
   * The value, when the lives are x and y years into their tables, of every payment from then on. It goes through one
   * year, in which each payment stands for itself and all its anniversaries. The birthdays cut that year in three.
   * @param perYear Infinity for continuous payment.
   */
  valueFrom(x: number, y: number, perYear: number, mixture: Mixture): number {
    const { aloneA, aloneB, joint, width } = this;
    const year = (this.years[perYear === Infinity ? 0 : perYear] ??= new YearMoments(this.force, perYear));
    // The last three entries of each life are 0, and stand for every later age.
    let i = Math.min(Math.floor(x), aloneA.length - 3) | 0;
    let j = Math.min(Math.floor(y), width - 3) | 0;
    let s = x - Math.floor(x);
    let t = y - Math.floor(y);
    let sum = 0;
    for (let start = 0; start < 1;) {
      // Each life's weights on the ages above and below are s + u and 1 − s − u.
      const restS = 1 - s;
      const restT = 1 - t;
      const end = Math.min(1, restS, restT);
      const { m0, m1, m2 } = year.between(start, end);
      const k = i * width + j;
      const both =
        joint[k] * (restS * restT * m0 - (restS + restT) * m1 + m2) +
        joint[k + 1] * (restS * t * m0 + (restS - t) * m1 - m2) +
        joint[k + width] * (s * restT * m0 + (restT - s) * m1 - m2) +
        joint[k + width + 1] * (s * t * m0 + (s + t) * m1 + m2);
      const first = aloneA[i] * (restS * m0 - m1) + aloneA[i + 1] * (s * m0 + m1);
      const second = aloneB[j] * (restT * m0 - m1) + aloneB[j + 1] * (t * m0 + m1);
      sum += mixture.both * both + mixture.first * first + mixture.second * second;
      start = end;
      if (restS <= restT) {
        i++;
        s--;
      } else {
        j++;
        t--;
      }
    }
    return sum;
  }
}

function alone({ rates, survivors }: LifeTable, ratio: number): Float64Array {
  const sums = new Float64Array(rates.length + 4);
  for (let x = rates.length; x >= 0; x--) sums[x] = survivors[x] + ratio * sums[x + 1];
  return sums;
}
