// Annuities on one or two lives at a flat rate, read from tabulations that are made as they are needed.
import type { Life } from "../mortality/life";
import type { LifeTable } from "../mortality/life-table";
import { lastAtRisk, vestingOf } from "../payments/annuity";
import type { Instalments } from "../payments/parts";
import type { Workspace } from "../workspace";
import { canDiscountWithin } from "./pieces";
import type { Route } from "./route";
import { Tabulation } from "./tabulation";
import { canMultiply, TwoLives } from "./two-lives";

/** A combination of tables and rates is tabulated once this many rows have asked for it. */
const WORTH_MAKING = 8;
/** The most combinations that one call keeps track of. */
const MOST_TRACKED = 24;
/** With a higher yearly ratio distant payments would dominate, and the difference of two tails would lose digits. */
const HIGHEST_RATIO = 1.01;

interface Entry {
  a: LifeTable;
  b: LifeTable;
  force: number;
  ratio: number;
  asked: number;
  tabulation: Tabulation | undefined;
}

/** The tabulations of one call. */
export class Tabulations {
  private readonly entries: Entry[] = [];

  constructor(private readonly work: Workspace) {}

  find(first: Life, second: Life, force: number, ratio: number): Tabulation | undefined {
    const a = first.table;
    const b = second.table;
    for (const entry of this.entries) {
      if (entry.force !== force || entry.a !== a || entry.b !== b || entry.ratio !== ratio) continue;
      const isDue = ++entry.asked === WORTH_MAKING && canMultiply(first) && canMultiply(second);
      if (isDue && this.work.mayKeep(a.rates.length * b.rates.length))
        entry.tabulation = new Tabulation(a, b, force, ratio);
      return entry.tabulation;
    }
    if (this.entries.length < MOST_TRACKED) this.entries.push({ a, b, force, ratio, asked: 1, tabulation: undefined });
    return undefined;
  }
}

export function tabulatedAnnuity(part: Instalments, tabulations: Tabulations): Route | undefined {
  const { clause, calendar, from, to } = part;
  const { growth, perYear } = calendar;
  const { force } = calendar.interest.last;
  const ratio = Math.exp(growth.force - force);
  const onAnniversary = (position: number): boolean => position === Infinity || position % perYear === 0;
  const isGeometric = growth.isGeometric && (growth.force === 0 || (onAnniversary(from) && onAnniversary(to)));
  const status = isGeometric && canDiscountWithin(calendar) && ratio <= HIGHEST_RATIO && TwoLives.of(clause.status);
  if (!status) return undefined;
  const vesting = vestingOf(part);
  const frequency = calendar.continuous ? Infinity : perYear;

  // The value is that of every payment from the first on, less that of those beyond the term.
  const [start, end] = [Math.max(0, calendar.due(from)), Math.max(0, calendar.due(to))];
  const atStart = calendar.amount(from) * calendar.interest.discount(start);
  const atEnd = to === Infinity ? 0 : calendar.amount(to) * calendar.interest.discount(end);

  return (law, scale) => {
    const a = law.lives[status.first];
    const b = law.lives[status.second];
    // A grid has a table for every age, and too many pairs of them.
    const tabulation = a.grid || b.grid ? undefined : tabulations.find(a, b, force, ratio);
    if (!tabulation) return undefined;
    // Past the end of a closed table the entries are 0. An open one may have to be refused.
    const last = a.table.closed && b.table.closed ? to : lastAtRisk(part, law);
    if (last === from) return 0;
    const mixture = status.mixture(law.lives, vesting);
    const [x, y] = [a.age - a.table.firstAge, b.age - b.table.firstAge];
    const whole = atStart * tabulation.valueFrom(x + start, y + start, frequency, mixture);
    const unpaid = atEnd !== 0 && last === to ? atEnd * tabulation.valueFrom(x + end, y + end, frequency, mixture) : 0;
    return scale * Math.max(0, whole - unpaid);
  };
}
