import { SAME_TIME } from "./interest/interest";

/** A figure for each year, of which year 1 is the first twelve months. The last holds for ever. */
export class Schedule {
  static readonly ZERO = new Schedule([0]);
  static readonly ONE = new Schedule([1]);

  /** The total by the start of each year, as far as it has been asked for. */
  private totals: number[] | undefined;

  private constructor(readonly figures: readonly number[]) {}

  /** A schedule that never changes is the same object as its number, if that is 0 or 1. */
  static of(...figures: number[]): Schedule {
    let years = figures.length;
    while (years > 1 && figures[years - 1] === figures[years - 2]) years--;
    if (years === 1 && figures[0] === 0) return Schedule.ZERO;
    return years === 1 && figures[0] === 1 ? Schedule.ONE : new Schedule(figures.slice(0, years));
  }

  /** The year from which it no longer changes. */
  get lastYear(): number {
    return this.figures.length;
  }

  get last(): number {
    return this.figures[this.figures.length - 1];
  }

  get isLevel(): boolean {
    return this.figures.length === 1;
  }

  inYear(year: number): number {
    return this.figures[Math.max(1, Math.min(year, this.figures.length)) - 1];
  }

  /** The two multiplied together, year by year. */
  times(other: Schedule): Schedule {
    if (other === Schedule.ONE) return this;
    const length = Math.max(this.lastYear, other.lastYear);
    return Schedule.of(...Array.from({ length }, (_, k) => this.inYear(k + 1) * other.inYear(k + 1)));
  }

  /** The total that is paid by a time, if each year's figure is paid evenly through that year. */
  until(time: number): number {
    const { figures } = this;
    const totals = (this.totals ??= [0]);
    const year = Math.min(Math.floor(time), figures.length - 1);
    while (totals.length <= year) totals.push(totals[totals.length - 1] + figures[totals.length - 1]);
    return time > 0 ? totals[year] + (time - year) * figures[year] : 0;
  }

  /** The figure as it stands from a time on. */
  from(time: number): number {
    return this.inYear(yearFrom(time));
  }
}

/** The year that starts at a time, or is running then. */
export function yearFrom(time: number): number {
  return Math.floor(time + SAME_TIME) + 1;
}

/** The year that ends at a time, or is running then. */
export function yearTo(time: number): number {
  return Math.ceil(time - SAME_TIME);
}
