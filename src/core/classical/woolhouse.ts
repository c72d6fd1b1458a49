import type { Contract } from "../contract/contract";
import { refuse } from "../errors";
import { exact } from "../valuation/exact";
import type { Basis, Terms, Valuer } from "../valuation/terms";

/**
 * Woolhouse's two-term formula, ä(m) = ä − (m − 1)/2m × (the fall in discounted survival), as a weighted mean of the yearly
 * annuities in advance and in arrears. That form also holds with a term, increases or a curve.
 * Guaranteed payments and clauses other than annuities are valued exactly.
 */
export function woolhouse(contract: Contract, basis: Basis): Valuer {
  const { terms, elapsed } = basis;
  const annuities = contract.filter((clause) => clause.kind === "annuity");
  if (annuities.length === 0) refuse('"method" is "woolhouse", which is for annuities, but the contract has no "while" clause. Use the exact method.');
  if (terms.final === "proportional") refuse('"final" is given, but the method "woolhouse" has no rule for it. Leave out one of them.');
  const spans = { '"term" or "premium term"': terms.term, '"guarantee"': terms.guarantee, "duration less the deferral": Math.max(0, elapsed - terms.deferral) };
  for (const [name, years] of Object.entries(spans)) {
    if (Math.floor(years) !== years) refuse(`${name} is ${years}, but the method "woolhouse" works in whole years. Round it, or use the exact method.`);
  }

  const late = 0.5 + (terms.timing === "advance" ? -0.5 : 0.5) / terms.frequency;
  const guaranteed = Math.min(terms.guarantee, terms.term);
  const parts: [weight: number, valuer: Valuer][] = [[1, exact(contract.filter((clause) => clause.kind !== "annuity"), basis)]];
  const add = (weight: number, changes: Partial<Terms>): void => {
    if (weight !== 0) parts.push([weight, exact(annuities, { ...basis, terms: { ...terms, ...changes } })]);
  };
  for (const [weight, timing] of [[1 - late, "advance"], [late, "arrears"]] as const) {
    add(weight, { frequency: 1, timing });
    if (guaranteed > 0) add(-weight, { frequency: 1, timing, term: guaranteed });
  }
  if (guaranteed > 0) add(1, { term: guaranteed });
  return (lives) => parts.reduce((sum, [weight, part]) => sum + weight * part(lives), 0);
}
