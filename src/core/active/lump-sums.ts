// The present value of lump sums. Once the rates have stopped changing with service, members of one whole age have the
// same exits from a birthday on, and members with one birthday have the same dates for them. So most of a value is a
// sum of products of two lists, each of which many members share.
import { SAME_TIME } from "../interest/interest";
import { MAX_AGE } from "../limits";
import type { Basis } from "../payments/basis";
import type { Benefit } from "./benefit";
import { type Moments, rounded } from "./exits";
import { factorAt } from "./figures";
import { Pay } from "./pay";
import type { Member, Rules, Scheme } from "./scheme";

/** The moments at which someone who is at work on some birthday may leave, in order of time. */
interface Future {
  ages: number[];
  /** Their places among the `offsets`. */
  places: number[];
  /** At each, the chance of leaving to each state. */
  chances: number[][];
  /** The salary scale at each. */
  scales: number[];
  /** By step of vesting, each moment's chances times their factors. */
  weights: (number[] | undefined)[];
}

/** What members share who have the same time to their next birthday. Pay is a multiple of pay now, with no scale. */
interface Dates {
  toBirthday: number;
  /** At the exits before that birthday. */
  first: { discount: number; pay: number };
  /** At each of the `offsets`. */
  discounts: number[];
  pays: number[];
}

/** Ages that are days ÷ 365.25 have 1,461. */
const MOST_BIRTHDAYS = 2000;
/** About how many numbers a `Future` holds for each moment, and `Dates` to begin with. */
const SIZE = 20;

export class LumpSums {
  /** The years of service from which each set of factors holds, and then Infinity. */
  private readonly vesting: number[];
  private readonly unscaled: Pay;
  /** Each time, in years after a member's next birthday, at which some future has an exit. */
  private readonly offsets: number[] = [];
  private readonly futures = new Map<number, Future>();
  private readonly birthdays = new Map<number, Dates>();

  constructor(
    private readonly scheme: Readonly<Scheme>,
    private readonly rules: Rules,
    private readonly basis: Basis,
    private readonly pay: Pay,
    private readonly benefit: Benefit,
  ) {
    const steps = rules.factors.flatMap((one) => (typeof one !== "number" && one.by === "service" ? one.points : []));
    this.vesting = [...new Set([0, ...steps, Infinity])].sort((a, b) => a - b);
    this.unscaled = new Pay({ ...scheme, scale: undefined });
  }

  value(member: Member): number {
    const { age, service, cap } = member;
    this.benefit.turnTo(service, cap);
    return this.byLists(member) ?? this.oneByOne(this.rules.exits.of(age, service, this.scheme.timing), member);
  }

  private oneByOne({ count, times, staying, chances }: Moments, { age, service, salary }: Member): number {
    let sum = 0;
    for (let k = 0; k < count; k++) {
      const time = times[k];
      const worth = this.basis.interest.discount(time) * this.benefit.counted(time, salary * this.pay.final(age, time));
      sum += staying[k] * this.weight(chances[k], age + time, service + time) * worth;
    }
    return sum;
  }

  /** The member's own exits up to the birthday `from`, and the shared ones after it. Undefined if it has no lists. */
  private byLists(member: Member): number | undefined {
    const { exits } = this.rules;
    const { timing } = this.scheme;
    const { age, service, salary } = member;
    const birthday = Math.floor(age + SAME_TIME) + 1;
    const toBirthday = rounded(birthday - age);
    const dates = this.birthdays.get(toBirthday) ?? this.newDates(toBirthday);
    if (!dates) return undefined;

    const from = Math.max(birthday, Math.ceil(age - service + exits.lastStep - SAME_TIME));
    const steady = exits.steadyUntil(birthday, age, service);
    let own: number;
    let staying: number;
    if (steady) {
      const time = timing * toBirthday;
      const leaving = -Math.expm1(-steady.force * toBirthday);
      const worth = dates.first.discount * this.benefit.counted(time, salary * dates.first.pay);
      own = leaving * this.weight(steady.shares, age + time, service + time) * worth;
      staying = 1 - leaving;
    } else {
      const moments = exits.of(age, service, timing, from);
      own = this.oneByOne(moments, member);
      staying = moments.left;
    }
    if (staying === 0) return own;
    const future = this.futureOf(from, birthday, age - service);
    return future && this.reachesAll(dates) ? own + staying * this.product(future, dates, member) : undefined;
  }

  private product(future: Future, { toBirthday, discounts, pays }: Dates, { age, service, salary }: Member): number {
    const { vesting, offsets, benefit } = this;
    const { places, scales } = future;
    const pay = salary / this.pay.scaleAt(age);
    let sum = 0;
    for (let k = 0, step = 0; k < places.length; step++) {
      const end = vesting[step + 1] - service - toBirthday - SAME_TIME;
      if (offsets[places[k]] >= end) continue;
      const weights = future.weights[step] ?? this.weigh(future, step);
      for (; k < places.length && offsets[places[k]] < end; k++) {
        const at = places[k];
        sum += weights[k] * discounts[at] * benefit.counted(toBirthday + offsets[at], pay * pays[at] * scales[k]);
      }
    }
    return sum;
  }

  /** The chances of each exit at one moment, times their factors. */
  private weight(chances: readonly number[], age: number, service: number): number {
    const { exits, factors } = this.rules;
    let sum = 0;
    for (const cause of exits.causes) sum += chances[cause] * factorAt(factors[cause], age, service);
    return sum;
  }

  private weigh({ ages, chances, weights }: Future, step: number): number[] {
    return (weights[step] = ages.map((age, k) => this.weight(chances[k], age, this.vesting[step])));
  }

  private futureOf(from: number, birthday: number, entryAge: number): Future | undefined {
    const key = (this.rules.exits.rowOf(entryAge) * MAX_AGE + from) * MAX_AGE + birthday;
    return this.futures.get(key) ?? this.newFuture(key, from, birthday, entryAge);
  }

  private newFuture(key: number, from: number, birthday: number, entryAge: number): Future | undefined {
    const { offsets } = this;
    const { count, times, staying, chances } = this.rules.exits.after(from, entryAge, this.scheme.timing);
    if (!this.basis.work.mayKeep(count * (SIZE + this.vesting.length))) return undefined;
    const order = Array.from({ length: count }, (_, k) => k).sort((a, b) => times[a] - times[b]);
    const ages = order.map((k) => from + times[k]);
    const placeOf = (offset: number): number => (offsets.indexOf(offset) + 1 || offsets.push(offset)) - 1;
    const future = {
      ages,
      places: ages.map((age) => placeOf(age - birthday)),
      chances: order.map((k) => chances[k].map((chance) => staying[k] * chance)),
      scales: ages.map((age) => this.pay.scaleBefore(age)),
      weights: [],
    };
    return this.futures.set(key, future).get(key);
  }

  private newDates(toBirthday: number): Dates | undefined {
    const { scheme, basis, birthdays } = this;
    // An average of scaled pay is no product of a figure by time and a figure by age.
    if (scheme.scale && scheme.average > 0) return undefined;
    if (birthdays.size >= MOST_BIRTHDAYS || !basis.work.mayKeep(SIZE)) return undefined;
    const time = scheme.timing * toBirthday;
    const first = { discount: basis.interest.discount(time), pay: this.unscaled.final(0, time) };
    return birthdays.set(toBirthday, { toBirthday, first, discounts: [], pays: [] }).get(toBirthday);
  }

  /** Gives some dates any offsets that they lack, if there is room. */
  private reachesAll({ toBirthday, discounts, pays }: Dates): boolean {
    const { offsets, basis } = this;
    const lacking = offsets.length - discounts.length;
    if (lacking > 0 && !basis.work.mayKeep(2 * lacking)) return false;
    for (let at = discounts.length; at < offsets.length; at++) {
      discounts.push(basis.interest.discount(toBirthday + offsets[at]));
      pays.push(this.unscaled.final(0, toBirthday + offsets[at]));
    }
    return true;
  }
}
