// A policy's cash flows, each of which is a contract for the one engine.
import type { Contract } from "../contract/contract";
import { inForce } from "../contract/in-force";
import { type State, Status } from "../contract/status";
import { refuse } from "../errors";
import { type Basis, NOTHING, type Valuer } from "../payments/basis";
import type { Ledger } from "../payments/payments";
import { type Persistency, persistencyOf } from "../payments/persistency";
import { DEFAULT_TERMS, type Terms } from "../payments/terms";
import { Schedule } from "../schedule";
import { byMethod } from "../valuation/value";
import type { Policy } from "./policy";
import { returnOfPremium } from "./return-of-premium";

const EVERYONE: State = -1;
const WHOEVER_LIVES = new Status(0, () => 1, true);

/** The flows that are still to come at a duration, when these lives are alive. Each goes to the ledger given. */
export class Flows {
  private readonly basis: Basis;

  constructor(
    private readonly policy: Policy,
    private readonly duration = 0,
    private readonly alive = EVERYONE,
  ) {
    const { basis, end } = policy;
    const persistency = persistencyOf(basis.terms, duration, end);
    this.basis = { ...basis, interest: basis.interest.after(duration), elapsed: duration, persistency };
  }

  /** For each 1 of amount. @param contract Some of the policy's clauses. */
  benefits(ledger: Ledger, contract = this.policy.contract): Valuer {
    const { terms } = this.basis;
    if (terms.method !== "woolhouse" || contract.some((clause) => clause.kind === "annuity"))
      return this.valuer(contract, terms, ledger);
    // Woolhouse's formula is for annuities: on a death benefit it applies to the premiums alone.
    if (this.policy.pricing.premiumFrequency === 1 && terms.frequency !== 1) {
      refuse(
        '"method" is "woolhouse", which is for annuities and premiums in instalments, not for the timing of death ' +
          'claims. Leave it out, or give a "premium frequency".',
      );
    }
    return this.valuer(contract, { ...terms, method: "exact" }, ledger);
  }

  /** For each 1 of amount. It is an annuity on the dates of lapse, to those who lapse then and not those who stay. */
  surrenders(ledger: Ledger): Valuer {
    const { persistency, terms } = this.basis;
    const { pricing, end } = this.policy;
    if (pricing.surrenderValue === Schedule.ZERO || terms.lapse === Schedule.ZERO) return NOTHING;
    const lapsing: Persistency = {
      jumps: persistency.jumps,
      settled: persistency.settled,
      force: persistency.force,
      before: (time) => persistency.before(time) - persistency.after(time),
      after: () => 0,
    };
    const frequency = terms.lapseFrequency;
    const contract: Contract = [
      { kind: "annuity", amount: frequency, status: this.policy.insured, text: "surrender value" },
    ];
    return this.valuer(
      contract,
      { ...DEFAULT_TERMS, term: end, frequency, pattern: pricing.surrenderValue },
      ledger,
      lapsing,
    );
  }

  /** For each policy. */
  policyExpenses(ledger: Ledger): Valuer {
    const { pricing, end } = this.policy;
    if (pricing.policyExpense === Schedule.ZERO) return NOTHING;
    const growth = { pattern: pricing.policyExpense, escalation: Schedule.of(pricing.expenseInflation) };
    const contract: Contract = [{ kind: "annuity", amount: 1, status: this.policy.insured, text: "policy expense" }];
    return this.valuer(contract, { ...DEFAULT_TERMS, term: end, timing: "advance", ...growth }, ledger);
  }

  /** 1 spent at issue. */
  atIssue(ledger: Ledger, text: string): Valuer {
    if (this.duration > 0) return NOTHING;
    if (!ledger.itemised) return (_, scale) => scale;
    const spent = this.valuer(
      [{ kind: "lump", amount: 1, status: WHOEVER_LIVES, time: 0, text }],
      DEFAULT_TERMS,
      ledger,
    );
    return (law, scale) => (scale === 0 ? 0 : spent(law, scale));
  }

  /** For each 1 a year of premium, these shares of it. */
  premiums(ledger: Ledger, shares = Schedule.ONE, text = "premium"): Valuer {
    const { premiumTerm: term, pricing } = this.policy;
    const given = this.basis.terms.method;
    if (term === 0) {
      refuse(
        'No premium falls due, as the premium term is 0. Give a "premium term", or for an annuity a "deferral". ' +
          'A single premium is LIFE.VALUE, and a policy value without premiums takes "premium", 0.',
      );
    }
    if (given === "corbaux" && term !== Infinity) {
      refuse(
        'The method "corbaux" has a rule only for a death benefit with premiums for life. ' +
          'Leave out "premium term", or the method.',
      );
    }
    if (given === "corbaux" && !pricing.premiumPattern.isLevel)
      refuse('The method "corbaux" has a rule only for level premiums. Leave out "premium pattern", or the method.');
    const paid = shares.times(pricing.premiumPattern);
    if (paid === Schedule.ZERO) return NOTHING;
    const method = given === "woolhouse" || given === "corbaux" ? given : "exact";
    const [amount, pattern] = paid.isLevel ? [paid.last, Schedule.ONE] : [1, paid];
    const terms: Terms = {
      ...DEFAULT_TERMS,
      term,
      frequency: pricing.premiumFrequency,
      timing: "advance",
      pattern,
      method,
    };
    return this.valuer([{ kind: "annuity", amount, status: this.policy.paying, text }], terms, ledger);
  }

  /** For each 1 a year of premium. */
  returns(ledger: Ledger): Valuer {
    return this.policy.pricing.returnOfPremium
      ? returnOfPremium(this.policy, { ...this.basis, ledger }, this.alive)
      : NOTHING;
  }

  private valuer(
    contract: Contract,
    terms: Readonly<Terms>,
    ledger: Ledger,
    persistency = this.basis.persistency,
  ): Valuer {
    const left = inForce(contract, this.duration, this.alive, terms.deferral, terms.guarantee);
    const basis = { ...this.basis, terms, ledger, persistency };
    return left.length === 0 ? NOTHING : basis.routes.forContract(basis, byMethod(left, basis));
  }
}
