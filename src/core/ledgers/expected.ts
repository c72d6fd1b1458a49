import { SAME_GAP } from "../interest/interest";
import type { Ledger, Payments } from "../payments/payments";

const LONGEST_RUN = 64;

/** Keeps expected payments with their dates, to be discounted at any flat rate. Until then they have no value. */
export class Expected implements Ledger {
  readonly itemised = true;
  private readonly times: number[] = [];
  private readonly amounts: number[] = [];
  private count = 0;

  clear(): void {
    this.count = 0;
  }

  add({ count, chances, factors }: Payments, scale: number): number {
    for (let j = 0; j < count; j++) {
      const amount = scale * chances[j] * factors.persistency[j] * factors.amounts[j];
      if (amount === 0) continue;
      this.times[this.count] = factors.times[j];
      this.amounts[this.count++] = amount;
    }
    return 0;
  }

  /** The present value at a force of interest, and the mean and variance of the times, weighted by present value. */
  at(force: number): { value: number; mean: number; variance: number } {
    const { times, amounts, count } = this;
    let value = 0;
    let first = 0;
    let second = 0;
    // Where payments are evenly spaced, each discount follows from the one before.
    for (let j = 0; j < count;) {
      const gap = j + 1 < count ? times[j + 1] - times[j] : 0;
      const factor = Math.exp(-force * gap);
      const end = Math.min(count, j + LONGEST_RUN);
      let discount = Math.exp(-force * times[j]);
      do {
        const worth = amounts[j] * discount;
        value += worth;
        first += worth * times[j];
        second += worth * times[j] * times[j];
        discount *= factor;
      } while (++j < end && Math.abs(times[j] - times[j - 1] - gap) < SAME_GAP);
    }
    const mean = first / value;
    return { value, mean, variance: second / value - mean * mean };
  }
}
