// The terms that depend on a row's own ages: start and stop ages, mortality in deferment, and interpolation.
import type { Contract } from "../contract/contract";
import { refuse } from "../errors";
import type { Law } from "../law/law";
import type { Life } from "../mortality/life";
import type { Basis } from "../payments/basis";
import { termsAt } from "../payments/terms";
import { lawInDeferral } from "./deferment";
import { cornersOf } from "./interpolation";

/** About how much memory a valuer takes, in numbers. */
const VALUER_SIZE = 300;

/** A row's own figures. */
export interface Row {
  amount?: number;
}

/** Gives `weight` times the result for one row. `R` has the row's amount, and any other figures of its own. */
export type RowValuer<R> = (law: Law, row: R, weight: number) => number;

/** Makes a row valuer for a basis whose deferral and term are settled. */
export interface Maker<R> {
  (basis: Basis): RowValuer<R>;
  /** It is there if the result is simply this contract's present value, times the row's amount. */
  contract?: Contract;
}

type OnLives<R> = (lives: readonly Life[], row: R, weight: number) => number;

/** Makes a function ready for any row. */
export function forRows<R extends Row>(basis: Basis, make: Maker<R>): (lives: readonly Life[], row: R) => number {
  const { terms, work } = basis;
  const hasAges = terms.startAge !== undefined || terms.stopAge !== undefined;
  const byAge = hasAges ? byAgeOfA(basis, make) : settled(basis, make);
  const unit = {} as R;
  const ofOne = make.contract && basis.routes.forLives(basis, (lives) => byAge(lives, unit, 1));
  const value: OnLives<R> = ofOne ? (lives, { amount = 1 }, weight) => amount * weight * ofOne(lives) : byAge;
  const corners = cornersOf(basis);
  return (lives, row) => {
    work.startElement();
    if (!corners) return value(lives, row, 1);
    return corners(lives).reduce((sum, corner) => sum + value(corner.lives, row, corner.weight), 0);
  };
}

function settled<R>(basis: Basis, make: Maker<R>): OnLives<R> {
  const valuer = make(basis);
  const lawOf = lawInDeferral(basis);
  return (lives, row, weight) => valuer(lawOf(lives), row, weight);
}

function byAgeOfA<R extends Row>(basis: Basis, make: Maker<R>): OnLives<R> {
  const { terms } = basis;
  const { startAge, stopAge } = terms;
  if (startAge !== undefined && terms.deferral !== 0)
    refuse('"start age" sets the deferral, but "deferral" is given too. Leave one of them out.');
  if (stopAge !== undefined && terms.term !== Infinity)
    refuse('"stop age" sets the term, but "term" is given too. Leave one of them out.');

  const known = new Map<number, OnLives<R>>();
  const anyDeferral = make.contract && basis.routes.forAnyDeferral(make.contract, basis);
  return (lives, row, weight) => {
    const deferral = (startAge ?? 0) - lives[0].age;
    // Whole deferrals are few, and their rows may have other routes.
    if (anyDeferral && deferral > 0 && !Number.isInteger(deferral)) {
      const value = anyDeferral(basis.lawOf(lives), weight * (row.amount ?? 1), deferral);
      if (value !== undefined) return value;
    }
    // With no stop age, everyone past the start age has the same terms.
    const age = stopAge === undefined ? Math.min(lives[0].age, startAge ?? Infinity) : lives[0].age;
    let valuer = known.get(age);
    if (!valuer) {
      valuer = settled({ ...basis, terms: termsAt(terms, age) }, make);
      if (basis.work.mayKeep(VALUER_SIZE)) known.set(age, valuer);
    }
    return valuer(lives, row, weight);
  };
}
