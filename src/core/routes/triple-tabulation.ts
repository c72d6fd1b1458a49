// Corbaux's §258 in three dimensions. The assurance on P's death while X and Y live, times the survivors at their ages:
// N(p, x, y) = v × [deaths at age p × the mean over the year of l(x)·l(y) + N(p + 1, x + 1, y + 1)].
import type { LifeTable } from "../mortality/life-table";

/** N is kept at every fourth age of P, which takes a quarter of the room. `fillLine` is written for four. */
const STRIDE = 4;

/** The entries along one life's ages, with zeros beyond them. */
const lengthOf = ({ rates }: LifeTable): number => rates.length + STRIDE;

/** Assurances of 1 at the end of the year of P's death, at every set of whole ages on three closed tables. */
export class TripleTabulation {
  /** N with neither, one or both of X and Y. */
  private readonly alone: Float64Array;
  private readonly withX: Float64Array;
  private readonly withY: Float64Array;
  private readonly withBoth: Float64Array;
  private readonly xs: number;
  private readonly ys: number;

  /** @param v A year's discount. */
  constructor(
    private readonly P: LifeTable,
    private readonly X: LifeTable,
    private readonly Y: LifeTable,
    private readonly v: number,
  ) {
    this.xs = lengthOf(X);
    this.ys = lengthOf(Y);
    this.alone = new Float64Array(lengthOf(P));
    for (let p = P.rates.length - 1; p >= 0; p--) this.alone[p] = v * (this.deaths(p) + this.alone[p + 1]);
    this.withX = this.withOne(X);
    this.withY = this.withOne(Y);
    this.withBoth = new Float64Array(TripleTabulation.sizeOf(P, X, Y));
    for (let plane = Math.ceil(P.rates.length / STRIDE) - 1; plane >= 0; plane--) {
      for (let x = 0; x < X.rates.length; x++) this.fillLine(plane, x);
    }
  }

  /** How many numbers it holds, nearly. */
  static sizeOf(P: LifeTable, X: LifeTable, Y: LifeTable): number {
    return Math.ceil(lengthOf(P) / STRIDE) * lengthOf(X) * lengthOf(Y);
  }

  /** @param dead How many of X and Y, in that order, must be dead at P's death. The others must be alive. */
  valueAt(ageP: number, ageX: number, ageY: number, dead: number): number {
    const { P, X, Y, xs, ys } = this;
    const p = ageP - P.firstAge;
    const x = ageX - X.firstAge;
    const y = ageY - Y.firstAge;
    // "Dead" is 1 − "alive".
    let value = this.bothAt(p, x, y) / X.survivors[x];
    if (dead > 0) value = this.withY[p * ys + y] - value;
    value /= Y.survivors[y];
    if (dead > 1) value = this.alone[p] - this.withX[p * xs + x] / X.survivors[x] - value;
    return Math.max(0, value) / P.survivors[p];
  }

  private deaths(p: number): number {
    return this.P.survivors[p] - this.P.survivors[p + 1];
  }

  /** Steps back from the next age of P that is kept. */
  private bothAt(p: number, x: number, y: number): number {
    const { xs, ys, v } = this;
    const lx = this.X.survivors;
    const ly = this.Y.survivors;
    const plane = Math.ceil(p / STRIDE);
    const years = plane * STRIDE - p;
    let sum = this.withBoth[(plane * xs + x + years) * ys + y + years];
    for (let k = years - 1; k >= 0; k--) {
      const mean = atStart(lx, x + k) * ly[y + k] + atEnd(lx, x + k) * ly[y + k + 1];
      sum = v * (this.deaths(p + k) * mean + sum);
    }
    return sum;
  }

  private withOne(other: LifeTable): Float64Array {
    const { survivors: l, rates } = other;
    const width = lengthOf(other);
    const sums = new Float64Array(lengthOf(this.P) * width);
    for (let p = this.P.rates.length - 1; p >= 0; p--) {
      const deaths = this.deaths(p);
      for (let x = 0; x < rates.length; x++)
        sums[p * width + x] = this.v * ((deaths * (l[x] + l[x + 1])) / 2 + sums[(p + 1) * width + x + 1]);
    }
    return sums;
  }

  /** Four steps of the recursion at once, for every y. They weigh l(y) to l(y + 4) in the same way for each. */
  private fillLine(plane: number, x: number): void {
    const { withBoth, xs, ys } = this;
    const lx = this.X.survivors;
    const ly = this.Y.survivors;
    const weights = [0, 0, 0, 0, 0];
    let discount = 1;
    for (let k = 0; k < STRIDE; k++) {
      discount *= this.v;
      const claims = discount * this.deaths(plane * STRIDE + k);
      weights[k] += claims * atStart(lx, x + k);
      weights[k + 1] += claims * atEnd(lx, x + k);
    }
    const [w0, w1, w2, w3, w4] = weights;
    const line = (plane * xs + x) * ys;
    const older = ((plane + 1) * xs + x + STRIDE) * ys + STRIDE;
    for (let y = 0; y < ys - STRIDE; y++) {
      const fourYears = w0 * ly[y] + w1 * ly[y + 1] + w2 * ly[y + 2] + w3 * ly[y + 3] + w4 * ly[y + 4];
      withBoth[line + y] = fourYears + discount * withBoth[older + y];
    }
  }
}

/** The mean of l(x)·l(y) over a year is `atStart` × l(y) + `atEnd` × l(y + 1). */
const atStart = (l: Float64Array, x: number): number => (2 * l[x] + l[x + 1]) * (1 / 6);
const atEnd = (l: Float64Array, x: number): number => (l[x] + 2 * l[x + 1]) * (1 / 6);
