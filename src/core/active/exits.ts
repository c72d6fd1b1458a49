// When and how a working member leaves: the moves out of a model's first state, with time cut at birthdays.
import { refuse } from "../errors";
import { SAME_TIME } from "../interest/interest";
import { MAX_AGE } from "../limits";
import type { Model } from "../states/model";
import { MissingRate } from "../states/readings";
import { nextChange } from "../states/staying";
import { sumOf } from "../sum";
import { quoted } from "../words";

/** How far through its stretch an exit falls. */
export const EXIT_TIMINGS = { middle: 0.5, start: 0, end: 1 };

/** Years, rounded finely enough to change no value, so that those which differ only by rounding are one key. */
export const rounded = (years: number): number => Math.round(years * 2 ** 42) / 2 ** 42;

/** The moments at which one member may leave. At moment k, the chance of leaving to a state is staying × chances. */
export class Moments {
  count = 0;
  /** The chance of being at work after them all. */
  left = 0;
  readonly times: number[] = [];
  readonly staying: number[] = [];
  readonly chances: (readonly number[])[] = [];

  cleared(): this {
    this.count = 0;
    this.left = 1;
    return this;
  }

  add(time: number, staying: number, chances: readonly number[]): void {
    this.times[this.count] = time;
    this.staying[this.count] = staying;
    this.chances[this.count++] = chances;
  }
}

/** The exits from one age to the next birthday, for each member who is there at its start. */
interface Stretch {
  gradual: number[];
  /** Those at exact ages, the birthday among them. */
  sudden: { age: number; chances: number[] }[];
  staying: number;
  /** Its rates, if they hold throughout and nobody leaves suddenly. */
  steady: Steady | undefined;
}

/** A yearly force of leaving, and each state's share of those who leave. */
interface Steady {
  force: number;
  shares: readonly number[];
}

const ACTIVE = 0;
/** A model that keeps anyone longer than this has no last retirement, though a table of deaths may end. */
const OLDEST_AT_WORK = 100;

export class Exits {
  /** The states to which a member can leave. */
  readonly causes: number[];
  /** The years of service after which the rates go by age alone. */
  readonly lastStep: number;
  /**
   * Whole years of age in which no rate changes: by row of entry ages and stretch of service, and then by the birthday
   * that ends them.
   */
  private readonly years = new Map<number, Stretch[]>();
  private readonly moments = new Moments();

  constructor(readonly model: Model) {
    this.causes = model.links.flatMap(({ from, to }) => (from === ACTIVE ? to : []));
    this.lastStep = model.cuts[ACTIVE].at(-1)!;
  }

  /**
   * One member's exits, which last until any others are asked for.
   * @param timing How far through its stretch a gradual exit falls.
   * @param until The last birthday to follow them to.
   */
  of(age: number, service: number, timing: number, until = Infinity): Moments {
    const moments = this.moments.cleared();
    if (this.mayMoveAt(age)) {
      const now = this.noExits();
      this.moveSuddenly(now, age, age - service, false);
      for (const { chances } of now.sudden) moments.add(0, 1, chances);
      moments.left = now.staying;
    }
    return this.follow(age, age - service, timing, until);
  }

  /** The same for a member who is still at work after a birthday's own exits. */
  after(birthday: number, entryAge: number, timing: number): Moments {
    this.moments.cleared();
    return this.follow(birthday, entryAge, timing, Infinity);
  }

  /** The rates from a member's age until the next birthday, if they are steady and past the last step of service. */
  steadyUntil(birthday: number, age: number, service: number): Steady | undefined {
    const from = birthday - 1;
    const entryAge = Math.min(from, age - service);
    if (entryAge + this.lastStep > from + SAME_TIME || age > OLDEST_AT_WORK || this.mayMoveAt(age)) return undefined;
    const years = this.yearsOf(this.rowOf(entryAge), this.model.cuts[ACTIVE].length - 1);
    return (years[birthday] ??= this.stretch(from, birthday, entryAge)).steady;
  }

  /** The youngest entry age that has the same rates as this one. */
  rowOf(entryAge: number): number {
    return this.model.entryRow(ACTIVE, entryAge);
  }

  private mayMoveAt(age: number): boolean {
    return this.model.hasSharesAt(age) || this.model.canEmpty(age);
  }

  private follow(age: number, entryAge: number, timing: number, until: number): Moments {
    const { moments } = this;
    const cuts = this.model.cuts[ACTIVE];
    const row = this.rowOf(entryAge);
    let band = -1;
    let years: Stretch[] = [];
    for (let from = age, to = Math.floor(age + SAME_TIME) + 1; moments.left > 0 && to <= until; from = to++) {
      if (from > OLDEST_AT_WORK) this.refuseEndless();
      while (band + 1 < cuts.length && entryAge + cuts[band + 1] <= from + SAME_TIME) years = this.yearsOf(row, ++band);
      const isAlike = to - from === 1 && (band + 1 === cuts.length || entryAge + cuts[band + 1] > to + SAME_TIME);
      const stretch = isAlike ? (years[to] ??= this.stretch(from, to, entryAge)) : this.stretch(from, to, entryAge);
      moments.add(from + timing * (to - from) - age, moments.left, stretch.gradual);
      for (const sudden of stretch.sudden) moments.add(sudden.age - age, moments.left, sudden.chances);
      moments.left *= stretch.staying;
    }
    return moments;
  }

  private noExits(): Stretch {
    return { gradual: this.model.states.map(() => 0), sudden: [], staying: 1, steady: undefined };
  }

  private yearsOf(row: number, band: number): Stretch[] {
    const key = band * (MAX_AGE + 2) + row;
    return this.years.get(key) ?? this.years.set(key, []).get(key)!;
  }

  private stretch(from: number, to: number, entryAge: number): Stretch {
    const { model } = this;
    const stretch = this.noExits();
    for (let age = from; age < to - SAME_TIME && stretch.staying > 0;) {
      const exits = model.exits(ACTIVE, { age, entryAge, spell: age - entryAge });
      const { force, shares, fault } = exits;
      if (fault) this.refuseFault(fault, age);
      const next = Math.min(to, nextChange(model, ACTIVE, entryAge, age));
      const leaving = -stretch.staying * Math.expm1(-force * (next - age));
      for (const cause of this.causes) stretch.gradual[cause] += leaving * shares[cause];
      stretch.staying -= leaving;
      this.moveSuddenly(stretch, next, entryAge, model.endsYear(next));
      if (age === from && next === to && stretch.sudden.length === 0) stretch.steady = exits;
      age = next;
    }
    return stretch;
  }

  private moveSuddenly(stretch: Stretch, age: number, entryAge: number, isYearEnd: boolean): void {
    const { model } = this;
    const clocks = { age, entryAge, spell: age - entryAge };
    const move = (shares: readonly number[] | undefined): void => {
      if (!shares || stretch.staying === 0) return;
      stretch.sudden.push({ age, chances: shares.map((share) => share * stretch.staying) });
      const kept = 1 - sumOf(shares);
      stretch.staying *= kept < SAME_TIME ? 0 : kept;
    };
    if (isYearEnd) move(model.sharesAtYearEnd(ACTIVE, clocks));
    if (model.hasSharesAt(age)) move(model.sharesAt(ACTIVE, age));
    const exits = model.canEmpty(age) && model.exits(ACTIVE, clocks);
    if (exits && exits.force === Infinity) move(exits.shares);
  }

  /** Rates that run out after every age of work are no gap to fill, if nothing ever empties the state. */
  private refuseFault(fault: Error, age: number): never {
    if (fault instanceof MissingRate && age >= 50 && !this.model.canEmpty(OLDEST_AT_WORK)) this.refuseEndless();
    throw fault;
  }

  private refuseEndless(): never {
    const [active] = this.model.states;
    return refuse(
      `The model has no age by which everyone has left ${quoted(active)}. ` +
        `Add a last retirement, such as ${quoted(`${active}>retired at age`)}, {65, 1}.`,
    );
  }
}
