// A working member's value: over all exits, the chance × the benefit that is counted × what 1 of it is worth now.
import type { Lump } from "../contract/contract";
import { Status } from "../contract/status";
import type { Basis } from "../payments/basis";
import { onePayment } from "../payments/single";
import { Benefit } from "./benefit";
import { rounded } from "./exits";
import { factorAt } from "./figures";
import { LumpSums } from "./lump-sums";
import { Pay } from "./pay";
import { PensionRuns } from "./pension-runs";
import { type Pension, pensionValue } from "./pensions";
import type { Member, Rules, Scheme } from "./scheme";

/** One line of a member's working. Its present value is chance × benefit × factor. */
export interface ExitLine {
  time: number;
  cause: string;
  chance: number;
  finalPay: number;
  benefit: number;
  /** The value now of a benefit of 1. */
  factor: number;
}

type Visitor = (time: number, cause: number, chance: number, finalPay: number, benefit: number) => void;

const LUMP_SUM: Lump = { kind: "lump", amount: 1, status: Status.ALIVE[0], time: 0 };

/** Values the members who have one scheme and one model of exits. */
export class Members {
  private readonly pay: Pay;
  private readonly benefit: Benefit;
  private readonly lumpSums: LumpSums;
  private readonly runs: PensionRuns;

  constructor(
    private readonly scheme: Readonly<Scheme>,
    private readonly rules: Rules,
    private readonly basis: Basis,
  ) {
    this.pay = new Pay(scheme);
    this.benefit = new Benefit(scheme);
    this.lumpSums = new LumpSums(scheme, rules, basis, this.pay, this.benefit);
    this.runs = new PensionRuns(basis, scheme.share);
  }

  /** The member's expected payments go to the basis's ledger. */
  value(member: Member): number {
    const { runs, basis } = this;
    const { household } = member;
    if (!household && !basis.ledger.itemised) return this.lumpSums.value(member);
    let sum = 0;
    runs.clear();
    this.eachExit(member, (time, cause, chance, _, benefit) => {
      const isTaken =
        benefit === 0 || (household && runs.add(this.pensionOf(member, time, cause), household, chance * benefit));
      if (!isTaken) sum += this.worth(member, time, cause, chance * benefit);
    });
    return household ? sum + runs.value(household) : sum;
  }

  /** In order of time. An exit that pays nothing has a factor of 0 if it is a pension, which is then not valued. */
  working(member: Member): ExitLine[] {
    const lines: ExitLine[] = [];
    this.eachExit(member, (time, cause, chance, finalPay, benefit) => {
      const factor = benefit === 0 && member.household ? 0 : this.worth(member, time, cause, 1);
      lines.push({ time, cause: this.rules.exits.model.states[cause], chance, finalPay, benefit, factor });
    });
    return lines.sort((a, b) => a.time - b.time);
  }

  private eachExit({ age, service, salary, cap }: Member, visit: Visitor): void {
    const { exits, factors } = this.rules;
    this.benefit.turnTo(service, cap);
    const { count, times, staying, chances } = exits.of(age, service, this.scheme.timing);
    for (let k = 0; k < count; k++) {
      const finalPay = salary * this.pay.final(age, times[k]);
      const counted = this.benefit.counted(times[k], finalPay);
      for (const cause of exits.causes) {
        if (chances[k][cause] === 0) continue;
        const benefit = counted * factorAt(factors[cause], age + times[k], service + times[k]);
        visit(times[k], cause, staying[k] * chances[k][cause], finalPay, benefit);
      }
    }
  }

  /** The value now of a benefit of `amount` on one exit. */
  private worth(member: Member, time: number, cause: number, amount: number): number {
    const { basis, scheme } = this;
    if (member.household)
      return pensionValue(this.pensionOf(member, time, cause), member.household, scheme.share, basis, amount);
    return basis.ledger.add(
      onePayment({ kind: "single", clause: LUMP_SUM }, { time, period: 0, chance: 1, amount }, basis),
      1,
    );
  }

  private pensionOf({ age, service, married }: Member, time: number, cause: number): Pension {
    const { rules } = this;
    // Exits at the same age then have one deferral, whatever rounding their times have had.
    const exitAge = rounded(age + time);
    return {
      time,
      deferral: Math.max(0, rules.startAges[cause] - exitAge),
      onDeath: cause === rules.exits.model.dead,
      married: factorAt(married, age + time, service + time),
    };
  }
}
