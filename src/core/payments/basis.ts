import type { Contract } from "../contract/contract";
import type { Law } from "../law/law";
import type { Life } from "../mortality/life";
import type { Workspace } from "../workspace";
import type { Assumptions } from "./calendar";
import type { Part } from "./parts";
import type { Ledger } from "./payments";

/** Something made ready to value on any lives. It gives the present value of `scale` times it. */
export type Valuer = (law: Law, scale: number) => number;

/** The same for any deferral. It gives undefined where it declines. */
export type DeferredValuer = (law: Law, scale: number, deferral: number) => number | undefined;

/** The present value of 1 of something, on any lives. */
export type OfLives = (lives: readonly Life[]) => number;

/** Faster ways to the plain engine's answers. One that is given the plain valuer may simply return it. */
export interface Routes {
  forPart(part: Part, basis: Basis, makePlain: () => Valuer): Valuer;
  forContract(basis: Basis, plain: Valuer): Valuer;
  /** For a row's whole value, before its terms or its law are looked for. Undefined if no rows can share one. */
  forLives(basis: Basis, plain: OfLives): OfLives | undefined;
  /** For a contract's value, where each row's deferral follows from a start age. */
  forAnyDeferral(contract: Contract, basis: Basis): DeferredValuer | undefined;
  /** For anything else that depends on the lives alone, and takes the room of about `size` numbers. */
  forResult<T>(size: number, plain: (law: Law) => T): (law: Law) => T;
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
