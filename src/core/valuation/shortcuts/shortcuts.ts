import type { Claim } from "../../contract/contract";
import type { Status } from "../../contract/status";
import type { Fractional, Life } from "../../mortality/life";
import { chanceAt } from "../chances";
import type { Schedule } from "../schedule";
import { polynomialOrder } from "./polynomial-order";
import { Tabulations } from "./tabulation";

/**
 * Faster routes to the plain engine's answers when deaths are uniform. Each returns undefined where it does not apply.
 * One instance serves one worksheet call, so a result never depends on what was calculated before.
 */
export class Shortcuts {
  private readonly tabulations: Tabulations | undefined;

  /** @param tabulate Enough rows will be valued to repay the making of tables. */
  constructor(tabulate: boolean) {
    this.tabulations = tabulate ? new Tabulations() : undefined;
  }

  /** An annuity's payments between two positions. `member` and `vesting` are those of a pension. */
  annuity(status: Status, lives: readonly Life[], schedule: Schedule, fractional: Fractional, from: number, to: number, member?: number, vesting = 1): number | undefined {
    return fractional === "uniform" ? this.tabulations?.annuity(status, lives, schedule, from, to, member, vesting) : undefined;
  }

  /** A claim that can arise up to the time `until`. */
  claim(claim: Claim, lives: readonly Life[], schedule: Schedule, fractional: Fractional, until: number): number | undefined {
    if (fractional !== "uniform") return undefined;
    if (claim.kind === "order") return schedule.continuous ? undefined : polynomialOrder(claim, lives, schedule, until);
    if (!schedule.continuous || schedule.escalation !== 0) return undefined;

    // By parts: the assurance is the fall in discounted survival, less the force of interest × the annuity.
    const { origin, interest } = schedule;
    const from = Math.max(0, origin);
    const annuity = this.annuity(claim.status, lives, schedule, fractional, from - origin, until - origin);
    if (annuity === undefined) return undefined;
    const discounted = (time: number): number => interest.discount(time) * chanceAt(claim.status, lives, fractional, time);
    return Math.max(0, discounted(from) - discounted(until) - interest.last.force * annuity);
  }
}
