import { survival } from "../mortality/life";
import type { Basis } from "../payments/basis";
import { Certain } from "../payments/certain";
import type { Instalments } from "../payments/parts";
import type { Route } from "./route";

/** A deferred pension's guarantee is worth the same in every row, times the member's chance of reaching it. */
export function memberGuarantee(part: Instalments, basis: Basis): Route | undefined {
  const { clause, calendar, from, to } = part;
  const { member, vested } = clause;
  const { start } = calendar;
  if (member === undefined || vested || start <= 0) return undefined;
  const certain = new Certain(part, basis);
  return ({ lives }, scale) => {
    const chance = lives[member].table.closed && survival(lives[member], start, "uniform");
    return chance ? certain.pay(from, to, chance, scale) : undefined;
  };
}
