// The one place where a faster route is chosen. The plain engine gives the same values without any of them.
import type { Contract } from "../contract/contract";
import { Independent } from "../law/independent";
import type { Law } from "../law/law";
import type { Basis, DeferredValuer, OfLives, Routes, Valuer } from "../payments/basis";
import type { Part } from "../payments/parts";
import type { Workspace } from "../workspace";
import { annuityByMoments } from "./annuity-by-moments";
import { claimFromAnnuity } from "./claim-from-annuity";
import { deferredPension } from "./deferred-pension";
import { SharedTotals } from "./discount-totals";
import { polynomialOrder } from "./polynomial-order";
import { polynomialStatus } from "./polynomial-status";
import { onceForEachAge } from "./repeated-ages";
import { type Candidates, FirstOf } from "./route";
import { tabulatedAnnuity, Tabulations } from "./tabulated-annuity";
import { threeLives } from "./three-lives";

/** From this many elements, tabulating and remembering repay their cost. */
const MANY = 64;
/** And from this many, so does tabulating three lives at every age. */
const MANY_TRIPLES = 10_000;

/** One instance serves one call, so a result never depends on what was calculated before. */
export class FastRoutes implements Routes {
  private readonly tabulations: Tabulations;
  private readonly totals: SharedTotals;

  constructor(
    private readonly lives: number,
    private readonly elements: number,
    private readonly work: Workspace,
  ) {
    this.tabulations = new Tabulations(work);
    this.totals = new SharedTotals(work);
  }

  forLives(basis: Basis, plain: OfLives): OfLives | undefined {
    return this.mayRepeat(basis) ? onceForEachAge<number, void>(plain, 1, this.work) : undefined;
  }

  forContract(basis: Basis, plain: Valuer): Valuer {
    if (!this.mayRepeat(basis)) return plain;
    const ofOne = this.forResult(1, (law) => plain(law, 1));
    return (law, scale) => scale * ofOne(law);
  }

  forAnyDeferral(contract: Contract, basis: Basis): DeferredValuer | undefined {
    return this.elements < MANY ? undefined : deferredPension(contract, basis, this.totals);
  }

  forResult<T>(size: number, plain: (law: Law) => T): (law: Law) => T {
    if (this.elements < MANY) return plain;
    const once = onceForEachAge((_, law: Law) => plain(law), size, this.work);
    return (law) => once(law.lives, law);
  }

  forPart(part: Part, basis: Basis, makePlain: () => Valuer): Valuer {
    let routes: FirstOf | undefined;
    let plain: Valuer | undefined;
    return (law, scale) => {
      // Every route rests on survival being a product of lines between birthdays.
      if (law instanceof Independent && law.fractional === "uniform") {
        const value = (routes ??= new FirstOf(this.candidates(part, basis))).value(law, scale);
        if (value !== undefined) return value;
      }
      return (plain ??= makePlain())(law, scale);
    };
  }

  private mayRepeat({ ledger }: Basis): boolean {
    return this.elements >= MANY && this.lives <= 2 && !ledger.itemised;
  }

  private *candidates(part: Part, basis: Basis): Candidates {
    const { elements, tabulations, totals, work } = this;
    const { ledger } = basis;
    const many = elements >= MANY;
    if (part.kind === "while") {
      yield many && !ledger.itemised && tabulatedAnnuity(part, tabulations);
      yield many && annuityByMoments(part, ledger, totals);
    }
    if (ledger.itemised) return;
    if (part.kind === "cover") {
      yield many && claimFromAnnuity(part, basis, (annuity) => tabulatedAnnuity(annuity, tabulations));
      yield many && claimFromAnnuity(part, basis, (annuity) => annuityByMoments(annuity, ledger, totals));
      yield elements >= MANY_TRIPLES && threeLives(part, work);
      yield polynomialOrder(part, work);
    }
    if (part.kind === "while" || part.kind === "cover" || part.kind === "final") yield polynomialStatus(part, work);
  }
}
