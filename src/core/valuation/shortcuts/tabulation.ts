import type { Status } from "../../contract/status";
import { type Life, survivorsAt } from "../../mortality/life";
import type { LifeTable } from "../../mortality/life-table";
import { gauss } from "../gauss";
import type { Schedule } from "../schedule";

/** Tabulations held at once. Further combinations of tables and rate go to the plain engine. */
const MOST_HELD = 24;
/** A combination is tabulated once this many rows have asked for it. */
const WORTH_MAKING = 8;
/** Combinations remembered while they wait for that. */
const MOST_WAITING = 8;
/** With a higher yearly ratio distant payments would dominate, and the difference of two tails would lose digits. */
const HIGHEST_RATIO = 1.01;

/**
 * Corbaux's §258 for two tables: N(x, y) = l(x)·l(y) + z·N(x + 1, y + 1) at every pair of whole ages, and the same for each
 * life alone. With uniform deaths the sum from any fractional ages is exactly bilinear between four neighbouring entries.
 */
class Tabulation {
  private readonly joint: Float64Array;
  private readonly aloneA: Float64Array;
  private readonly aloneB: Float64Array;
  private readonly width: number;

  constructor(a: LifeTable, b: LifeTable, ratio: number) {
    const width = (this.width = b.rates.length + 3);
    this.aloneA = alone(a, ratio);
    this.aloneB = alone(b, ratio);
    const joint = (this.joint = new Float64Array((a.rates.length + 3) * width));
    for (let x = a.rates.length; x >= 0; x--) {
      for (let y = b.rates.length; y >= 0; y--) joint[x * width + y] = a.survivors[x] * b.survivors[y] + ratio * joint[(x + 1) * width + y + 1];
    }
  }

  /** The three sums from `x` and `y` years into the tables, in the given proportions. */
  at(x: number, y: number, forA: number, forB: number, forBoth: number): number {
    const { aloneA, aloneB, joint, width } = this;
    x = Math.min(x, aloneA.length - 2);
    y = Math.min(y, width - 2);
    const i = x | 0;
    const j = y | 0;
    const s = x - i;
    const t = y - j;
    const k = i * width + j;
    const both = (1 - s) * ((1 - t) * joint[k] + t * joint[k + 1]) + s * ((1 - t) * joint[k + width] + t * joint[k + width + 1]);
    if (forA === 0 && forB === 0) return forBoth * both;
    return forBoth * both + forA * ((1 - s) * aloneA[i] + s * aloneA[i + 1]) + forB * ((1 - t) * aloneB[j] + t * aloneB[j + 1]);
  }
}

function alone({ rates, survivors }: LifeTable, ratio: number): Float64Array {
  const sums = new Float64Array(rates.length + 3);
  for (let x = rates.length; x >= 0; x--) sums[x] = survivors[x] + ratio * sums[x + 1];
  return sums;
}

interface Entry {
  a: LifeTable;
  b: LifeTable;
  force: number;
  escalation: number;
  asked: number;
  tabulation: Tabulation | undefined;
}

/** Annuities on one or two lives at a flat rate, read from tabulations made as they are needed. */
export class Tabulations {
  private readonly held: Entry[] = [];
  private readonly waiting: Entry[] = [];
  private turn = 0;

  annuity(status: Status, lives: readonly Life[], schedule: Schedule, from: number, to: number, member: number | undefined, vesting: number): number | undefined {
    const { perYear, escalation, interest } = schedule;
    const count = status.lives.length;
    if (count === 0 || count > 2 || status.pays(0) !== 0 || interest.stretches.length > 1 || schedule.increase !== 0) return undefined;
    const first = status.lives[0];
    const second = status.lives[count - 1];
    const a = lives[first];
    const b = lives[second];
    // A tail must start on an anniversary if payments escalate. Past the horizon the next anniversary does as well.
    if (escalation !== 0) {
      if (from % perYear !== 0 || (to % perYear !== 0 && to === schedule.reached(schedule.years))) return undefined;
      to = Math.ceil(to / perYear) * perYear;
      if (to > schedule.reached(schedule.years)) return undefined;
    }
    const tabulation = this.find(a.table, b.table, interest.last.force, escalation);
    if (!tabulation) return undefined;

    const onlyA = status.pays(1 << first);
    const onlyB = count === 2 ? status.pays(1 << second) : 0;
    const livingA = survivorsAt(a.table, a.age, "uniform");
    const livingB = survivorsAt(b.table, b.age, "uniform");
    const forA = (onlyA * (member === undefined || member === first ? 1 : vesting)) / livingA;
    const forB = (onlyB * (member === undefined || member === second ? 1 : vesting)) / livingB;
    const forBoth = count === 2 ? (status.pays((1 << first) | (1 << second)) - onlyA - onlyB) / (livingA * livingB) : 0;
    const x = a.age - a.table.firstAge;
    const y = b.age - b.table.firstAge;
    const value = tail(tabulation, schedule, from, x, y, forA, forB, forBoth);
    const endsEarly = to >= schedule.reached(schedule.years);
    return Math.max(0, endsEarly ? value - tail(tabulation, schedule, to, x, y, forA, forB, forBoth) : value);
  }

  private find(a: LifeTable, b: LifeTable, force: number, escalation: number): Tabulation | undefined {
    const known = search(this.held, a, b, force, escalation);
    if (known || this.held.length >= MOST_HELD) return known?.tabulation;
    const entry = search(this.waiting, a, b, force, escalation);
    if (!entry) {
      this.waiting[this.turn++ % MOST_WAITING] = { a, b, force, escalation, asked: 1, tabulation: undefined };
    } else if (++entry.asked >= WORTH_MAKING) {
      const ratio = (1 + escalation) * Math.exp(-force);
      if (ratio <= HIGHEST_RATIO && canMultiply(a) && canMultiply(b)) entry.tabulation = new Tabulation(a, b, ratio);
      this.held.push(entry);
    }
    return entry?.tabulation;
  }
}

function search(entries: readonly Entry[], a: LifeTable, b: LifeTable, force: number, escalation: number): Entry | undefined {
  for (let k = 0; k < entries.length; k++) {
    const entry = entries[k];
    if (entry.force === force && entry.a === a && entry.b === b && entry.escalation === escalation) return entry;
  }
  return undefined;
}

/** Whether products of this table's survivors with another's stay well inside the range of a double. */
function canMultiply({ survivors, rates }: LifeTable): boolean {
  return survivors[0] < 1e140 && survivors[rates.length - 1] > 1e-140;
}

/** The value of every payment from a position on: a year's payment dates, each standing for itself and all its anniversaries. */
function tail(tabulation: Tabulation, schedule: Schedule, position: number, x: number, y: number, forA: number, forB: number, forBoth: number): number {
  const { perYear, interest } = schedule;
  const { force } = interest.last;
  const time = Math.max(0, schedule.due(position));
  x += time;
  y += time;
  let sum = 0;
  if (schedule.continuous) {
    const { size, nodes, weights } = gauss(Math.abs(force) < 0.7 ? 6 : 8);
    const birthdayA = Math.ceil(x) - x;
    const birthdayB = Math.ceil(y) - y;
    for (let piece = 0, start = 0; piece < 3; piece++) {
      const end = piece === 0 ? Math.min(birthdayA, birthdayB) : piece === 1 ? Math.max(birthdayA, birthdayB) : 1;
      for (let i = 0; i < size && end > start; i++) {
        const part = start + (end - start) * nodes[i];
        sum += (end - start) * weights[i] * Math.exp(-force * part) * tabulation.at(x + part, y + part, forA, forB, forBoth);
      }
      start = end;
    }
  } else {
    const period = 1 / perYear;
    const step = perYear === 1 ? 1 : Math.exp(-force * period);
    for (let k = 0, weight = period; k < perYear; k++, weight *= step) sum += weight * tabulation.at(x + k * period, y + k * period, forA, forB, forBoth);
  }
  return sum * schedule.amount(position) * interest.discount(time);
}
