// A member's pay, as a multiple of its yearly rate now.
import { SAME_TIME } from "../interest/interest";
import { MAX_AGE } from "../limits";
import { type Schedule, yearTo } from "../schedule";
import type { Figures } from "./figures";

export interface PayTerms {
  growth: Schedule;
  /** When the first rise after now falls. */
  nextRise: number;
  scale: Figures | undefined;
  /** The years over which final pay is averaged, or 0 for the rate just before the exit. */
  average: number;
}

export class Pay {
  /** After each number of rises from now. */
  private readonly grown = [1];
  /** At each whole age. */
  private readonly scale: number[] | undefined;

  constructor(private readonly terms: Readonly<PayTerms>) {
    const { scale } = terms;
    this.scale = scale && Array.from({ length: MAX_AGE + 2 }, (_, age) => scale.lineAt(age));
  }

  /** Final pay at an exit after some years, for a member of this age now. */
  final(age: number, time: number): number {
    const { average, nextRise } = this.terms;
    // Someone who leaves now has the rate of today, even if it has only just risen.
    if (average === 0) return time < SAME_TIME ? 1 : this.justBefore(age, time);
    let sum = 0;
    for (let to = time; to > time - average + SAME_TIME;) {
      const lastChange = Math.max(nextRise + yearTo(to - nextRise) - 1, yearTo(age + to) - 1 - age);
      const from = Math.max(time - average, lastChange);
      sum += (to - from) * this.justBefore(age, to);
      to = from;
    }
    return sum / average;
  }

  /** The salary scale at an age. */
  scaleAt(age: number): number {
    return this.scale ? this.scale[Math.floor(age + SAME_TIME)] : 1;
  }

  /** The same just before it, which differs on a birthday. */
  scaleBefore(age: number): number {
    return this.scale ? this.scale[Math.max(0, yearTo(age) - 1)] : 1;
  }

  private justBefore(age: number, time: number): number {
    return (this.after(yearTo(time - this.terms.nextRise)) * this.scaleBefore(age + time)) / this.scaleAt(age);
  }

  /** A rise takes the rate of the year that it ends or falls in, and those before now take the first year's. */
  private after(rises: number): number {
    const { grown } = this;
    const { growth } = this.terms;
    if (rises < 0) return (1 + growth.inYear(1)) ** rises;
    while (grown.length <= rises) grown.push(grown[grown.length - 1] * (1 + growth.inYear(grown.length)));
    return grown[rises];
  }
}
