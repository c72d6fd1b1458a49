import { Status } from "../contract/status";
import { SAME_TIME } from "../interest/interest";
import { type AliveAt, chanceAt, type Law } from "../law/law";
import type { Basis, Valuer } from "./basis";
import { Certain } from "./certain";
import { instalmentDates } from "./dates";
import { momentPayments } from "./moments";
import type { Instalments } from "./parts";
import type { Payments } from "./payments";
import { Timetable } from "./timetable";

/** A pension pays nothing unless its member is alive when the deferral ends. */
export function vestingOf({ clause, calendar }: Instalments): AliveAt | undefined {
  return clause.member !== undefined && calendar.start > 0
    ? { lives: 1 << clause.member, time: calendar.start }
    : undefined;
}

/** What must hold when the deferral ends for an annuity to start. */
function startsIf({ clause }: Instalments): Status {
  return clause.member === undefined ? clause.status : Status.ALIVE[clause.member];
}

/** The position up to which an annuity's payments depend on who lives. */
export function lastAtRisk({ clause, calendar, from, to }: Instalments, law: Law): number {
  const lastDate = calendar.due(calendar.continuous ? to : to - 1);
  const horizon = law.horizon(clause.status, calendar.due(from), lastDate);
  if (horizon >= lastDate) return to;
  const years = horizon - calendar.start;
  return Math.max(
    from,
    calendar.continuous ? years : Math.floor(years * calendar.perYear + SAME_TIME) + 1 - calendar.lag,
  );
}

export function guaranteed(part: Instalments, basis: Basis): Valuer {
  const { clause, calendar, from, to } = part;
  const certain = new Certain(part, basis);
  const starting = startsIf(part);
  const hasStarted = clause.vested || (clause.member !== undefined && calendar.start <= 0);
  return (law, scale) => {
    const chance = hasStarted ? 1 : chanceAt(law, starting, Math.max(0, calendar.start));
    return chance !== 0 ? certain.pay(from, to, chance, scale) : 0;
  };
}

export function whileAlive(part: Instalments, basis: Basis): Valuer {
  const { clause, calendar, from, to } = part;
  const { ledger, work } = basis;
  const vesting = vestingOf(part);
  const starting = vesting && startsIf(part);
  const timetable = new Timetable(instalmentDates(calendar, from, to), work);
  // A status such as "not A" goes on paying when nobody is left.
  const afterwards = clause.status.pays(0);
  const certain = afterwards === 0 ? undefined : new Certain(part, basis);

  function onDates(law: Law, last: number): Payments {
    const factors = timetable.until(calendar.due(last - 1));
    const count = last - from;
    return { part, count, factors, chances: law.holds(clause.status, factors.moments, count, vesting) };
  }

  function continuously(law: Law, last: number): Payments {
    const span = { from: calendar.time(from), to: calendar.time(last) };
    return momentPayments(
      { part, benefit: calendar.benefit, atOnce: true },
      span,
      (visit) => law.spread(clause, calendar.momentAxis(ledger.perYear), span.from, span.to, visit, vesting),
      work,
    );
  }

  const paymentsTo = calendar.continuous ? continuously : onDates;
  return (law, scale) => {
    if (starting && chanceAt(law, starting, calendar.start) === 0) return 0;
    const last = lastAtRisk(part, law);
    const atRisk = last > from ? ledger.add(paymentsTo(law, last), scale) : 0;
    return certain && last < to ? atRisk + certain.pay(last, to, afterwards, scale) : atRisk;
  };
}
