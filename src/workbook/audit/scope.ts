// How far a contract's rows must run, and which lives they follow.
import { type Clause, isClaim, type Order } from "../../core/contract/contract";
import { lastChance } from "../../core/law/horizon";
import { DEFAULT_TERMS, overlaid, type Terms, termsAt } from "../../core/payments/terms";
import type { Valued } from "./subject";

/** Something that must be so of another life when the trigger dies, or `gap` years before. */
export interface Condition {
  life: number;
  alive: boolean;
  gap: number;
}

export function conditionsOf({ chains }: Order): Condition[] {
  return chains.flatMap(({ before, gapBefore, after, gapAfter }) => [
    ...before.map((life) => ({ life, alive: false, gap: gapBefore })),
    ...(after === undefined ? [] : [{ life: after, alive: true, gap: gapAfter }]),
  ]);
}

export function isLongOrder(clause: Clause): boolean {
  if (clause.kind !== "order") return false;
  return clause.chains.some(({ before }) => before.length > 1) || conditionsOf(clause).length > 2;
}

/** The terms, with the deferral and term that A's start and stop ages give. */
export function settledTerms({ settings, lives: [{ age }] }: Valued): Terms {
  return termsAt(overlaid(DEFAULT_TERMS, settings), age);
}

/** Years from the end of the deferral for which a clause needs rows. */
export function yearsToList(clause: Clause, lives: Valued["lives"], { deferral, term, guarantee }: Terms): number {
  const atRisk = Math.max(0, lastChance(clause.kind === "order" ? clause : clause.status, lives) - deferral);
  return Math.min(term, isClaim(clause) ? atRisk : Math.max(atRisk, guarantee));
}
