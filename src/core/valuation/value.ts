import { corbaux } from "../classical/corbaux";
import { irs } from "../classical/irs";
import { morgan } from "../classical/morgan";
import { simpson } from "../classical/simpson";
import { woolhouse } from "../classical/woolhouse";
import type { Contract } from "../contract/contract";
import { refuse } from "../errors";
import type { Basis, Valuer } from "../payments/basis";
import { exact } from "../payments/exact";
import { checkTerms } from "./compatibility";

const METHODS = { exact, woolhouse, irs, corbaux, rule1: morgan, rule2: morgan, equal: morgan };

/** Makes a contract ready to value, after checking that its terms fit it. */
export function valuer(contract: Contract, basis: Basis): Valuer {
  checkTerms(contract, basis.terms);
  return byMethod(contract, basis);
}

/** The valuer for the basis's method, of a contract whose terms are known to fit. */
export function byMethod(contract: Contract, basis: Basis): Valuer {
  const { method, threeLives } = basis.terms;
  const approximated = threeLives === "simpson" && METHODS[method] !== morgan;
  if (approximated && method !== "exact") {
    refuse(`"three lives" is "simpson", which cannot go with the method "${method}". Leave one of them out.`);
  }
  if (basis.ledger.itemised && (approximated || method !== "exact")) {
    const option = method === "exact" ? "three lives" : "method";
    refuse(`"${option}" asks for an approximation, which has no cash flows. Leave the option out.`);
  }
  return (approximated ? simpson : METHODS[method])(contract, basis);
}
