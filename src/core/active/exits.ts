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

/** The moments at which one member may leave. At moment k, the chance of leaving to a state is staying × chances. */
export class Moments {
  count = 0;
  readonly times: number[] = [];
  readonly staying: number[] = [];
  readonly chances: (readonly number[])[] = [];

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
}

const ACTIVE = 0;
/** A model that keeps anyone longer than this has no last retirement, though a table of deaths may end. */
const OLDEST_AT_WORK = 100;

export class Exits {
  /** The states to which a member can leave. */
  readonly causes: number[];
  /**
   * Whole years of age in which no rate changes: by row of entry ages and stretch of service, and then by the birthday
   * that ends them.
   */
  private readonly years = new Map<number, Stretch[]>();
  private readonly moments = new Moments();

  constructor(readonly model: Model) {
    this.causes = model.links.flatMap(({ from, to }) => (from === ACTIVE ? to : []));
  }

  /**
   * One member's exits, which last until the next member's are asked for.
   * @param timing How far through its stretch a gradual exit falls.
   */
  of(age: number, service: number, timing: number): Moments {
    const { model, moments } = this;
    moments.count = 0;
    const cuts = model.cuts[ACTIVE];
    const entryAge = age - service;
    const row = model.entryRow(ACTIVE, entryAge);
    let staying = 1;
    if (model.hasSharesAt(age) || model.canEmpty(age)) {
      const now: Stretch = { gradual: [], sudden: [], staying: 1 };
      this.moveSuddenly(now, age, entryAge, false);
      for (const { chances } of now.sudden) moments.add(0, 1, chances);
      staying = now.staying;
    }
    let band = -1;
    let years: Stretch[] = [];
    for (let from = age, to = Math.floor(age + SAME_TIME) + 1; staying > 0; from = to++) {
      if (from > OLDEST_AT_WORK) this.refuseEndless();
      while (band + 1 < cuts.length && entryAge + cuts[band + 1] <= from + SAME_TIME) years = this.yearsOf(row, ++band);
      const isAlike = to - from === 1 && (band + 1 === cuts.length || entryAge + cuts[band + 1] > to + SAME_TIME);
      const stretch = isAlike ? (years[to] ??= this.stretch(from, to, entryAge)) : this.stretch(from, to, entryAge);
      moments.add(from + timing * (to - from) - age, staying, stretch.gradual);
      for (const sudden of stretch.sudden) moments.add(sudden.age - age, staying, sudden.chances);
      staying *= stretch.staying;
    }
    return moments;
  }

  private yearsOf(row: number, band: number): Stretch[] {
    const key = band * (MAX_AGE + 2) + row;
    return this.years.get(key) ?? this.years.set(key, []).get(key)!;
  }

  private stretch(from: number, to: number, entryAge: number): Stretch {
    const { model } = this;
    const stretch: Stretch = { gradual: model.states.map(() => 0), sudden: [], staying: 1 };
    for (let age = from; age < to - SAME_TIME && stretch.staying > 0;) {
      const { force, shares, fault } = model.exits(ACTIVE, { age, entryAge, spell: age - entryAge });
      if (fault) this.refuseFault(fault, age);
      const next = Math.min(to, nextChange(model, ACTIVE, entryAge, age));
      const leaving = -stretch.staying * Math.expm1(-force * (next - age));
      for (const cause of this.causes) stretch.gradual[cause] += leaving * shares[cause];
      stretch.staying -= leaving;
      age = next;
      this.moveSuddenly(stretch, age, entryAge, model.endsYear(age));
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
