import type { Contract } from "../contract/contract";
import type { Interest } from "../interest/interest";
import type { Law } from "../law/law";
import type { Life } from "../mortality/life";
import type { Mortality } from "../mortality/select";
import type { Workspace } from "../workspace";
import type { Assumptions } from "./calendar";
import type { Part } from "./parts";
import type { Ledger } from "./payments";

/** Some rows that differ only in their ages. */
export interface AgeColumns {
  /** For each life, its table and its age in each row. An age may be NaN, or outside the table. */
  tables: readonly Mortality[];
  ages: readonly Float64Array[];
  /** NaN until a row's value is written. */
  values: Float64Array;
}

/** Something made ready to value on any lives. */
export interface Valuer {
  /** The present value of `scale` times it. */
  (law: Law, scale: number): number;
  /** Writes the same for those rows where earlier work has left no more to do than look it up. */
  lookUp?: (columns: AgeColumns, scale: number) => void;
}

/** A function made ready for any row. `R` has the row's amount, and any other figures of its own. */
export interface OnRows<R> {
  value(lives: readonly Life[], row: R): number;
  lookUp?: (columns: AgeColumns, row: R) => void;
}

/** A valuer at any flat rate. It gives undefined where it declines. */
export type RateValuer = (law: Law, scale: number, interest: Interest) => number | undefined;

/** Faster ways to the plain engine's answers. One that is given the plain valuer may simply return it. */
export interface Routes {
  forPart(part: Part, basis: Basis, makePlain: () => Valuer): Valuer;
  forContract(basis: Basis, plain: Valuer): Valuer;
  /** For a function's whole result, where its rows differ only in their lives. */
  forLives<R>(plain: OnRows<R>): OnRows<R>;
  /** For a contract's value, where each row has its own rate. */
  forAnyRate(contract: Contract, basis: Basis): RateValuer | undefined;
  /** For anything else that depends on the lives alone, and takes the room of about `size` numbers. */
  forResult<T extends object>(size: number, plain: (law: Law) => T): (law: Law) => T;
}

/** Everything about a valuation but the contract and the lives. */
export interface Basis extends Assumptions {
  /** How any lives die. */
  lawOf(lives: readonly Life[]): Law;
  /** They do so independently of each other. */
  independent: boolean;
  /** Where the expected payments go. */
  ledger: Ledger;
  work: Workspace;
  routes: Routes;
}

export const NOTHING: Valuer = () => 0;

/** The sum of some valuers, each with a weight. */
export function weighted(parts: readonly (readonly [weight: number, valuer: Valuer])[]): Valuer {
  if (parts.length === 1 && parts[0][0] === 1) return parts[0][1];
  return (law, scale) => {
    let sum = 0;
    for (let k = 0; k < parts.length; k++) sum += parts[k][1](law, scale * parts[k][0]);
    return sum;
  };
}
