import type { Contract } from "../contract/contract";
import { Status } from "../contract/status";
import { refuse } from "../errors";
import type { Life } from "../mortality/life";
import type { Basis, Valuer } from "../payments/basis";
import { jointAnnuity, requireClosed, requireLevelForLife } from "./whole-life";

const RULE = "Simpson's approximation";
const ONE = Status.ALIVE[0];
const TWO = Status.joint([0, 1]);

/** The joint annuity on three lives, with the two oldest replaced by one life whose annuity equals theirs jointly. */
export function simpsonAnnuity(basis: Basis): (...lives: Life[]) => number {
  const single = jointAnnuity(ONE, basis);
  const joint = jointAnnuity(TWO, basis);
  return (...lives) => {
    const [oldest, middle, youngest] = lives.sort((a, b) => b.age - a.age);
    const aged = (age: number): Life => ({ table: oldest.table, age });
    const target = joint(oldest, middle);
    if (target === 0) return 0;
    // The substitute is no younger than the oldest life, so the first crossing from there is where the curve falls.
    let age = Math.floor(oldest.age);
    while (single(aged(age + 1)) >= target) age++;
    const [above, below] = [single(aged(age)), single(aged(age + 1))];
    const part = Math.max(0, (above - target) / (above - below));
    return (1 - part) * joint(aged(age), youngest) + part * joint(aged(age + 1), youngest);
  };
}

/** `while A and B and C` by Simpson's approximation. */
export function simpson(contract: Contract, basis: Basis): Valuer {
  const [clause] = contract;
  const positions = contract.length === 1 && clause.kind === "annuity" ? clause.status.lives : [];
  if (clause.kind !== "annuity" || positions.length !== 3 || !clause.status.equals(Status.joint(positions))) {
    refuse(
      `"three lives" is "simpson", which applies only to "while A and B and C" and to Morgan's rules. ` +
        `Leave it out, or for Morgan's reversion add "method", "rule1", "rule2" or "equal".`,
    );
  }
  requireLevelForLife(RULE, basis, ["frequency", "final"]);
  const annuity = simpsonAnnuity(basis);
  const first = basis.terms.timing === "advance" ? 1 : 0;
  return ({ lives }, scale) => {
    requireClosed(RULE, lives, positions);
    return scale * clause.amount * (first + annuity(...positions.map((position) => lives[position])));
  };
}
