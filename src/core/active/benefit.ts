// The part of an exit's benefit that a measure of projected unit credit counts.
import type { Schedule } from "../schedule";

export const MEASURES = ["liability", "service cost", "all benefits"] as const;
export const ATTRIBUTIONS = ["formula", "prorate"] as const;

export interface BenefitTerms {
  /** The units earned in each year of service. */
  accrual: Schedule;
  measure: (typeof MEASURES)[number];
  attribution: (typeof ATTRIBUTIONS)[number];
}

/** The benefit of one member at a time. */
export class Benefit {
  private service = 0;
  private cap = Infinity;
  /** The units earned so far. */
  private units = 0;

  constructor(private readonly terms: Readonly<BenefitTerms>) {}

  /** Turns to a member with this service now. */
  turnTo(service: number, cap: number): void {
    this.service = service;
    this.cap = cap;
    this.units = this.terms.accrual.until(service);
  }

  /** What is counted on an exit after some years, before that exit's own factor. */
  counted(time: number, finalPay: number): number {
    const { measure, attribution } = this.terms;
    if (measure === "all benefits") return this.after(time, finalPay);
    if (attribution === "prorate") {
      const years = measure === "liability" ? this.service : Math.min(time, 1);
      return years && (this.after(time, finalPay) * years) / (this.service + time);
    }
    const accrued = Math.min(this.cap, this.units * finalPay);
    return measure === "liability" ? accrued : this.after(Math.min(time, 1), finalPay) - accrued;
  }

  private after(years: number, finalPay: number): number {
    return Math.min(this.cap, this.terms.accrual.until(this.service + years) * finalPay);
  }
}
