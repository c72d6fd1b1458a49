import { type CoupleSettings, dependenceOf } from "../couples/dependence";
import { Interest } from "../interest/interest";
import { Independent } from "../law/independent";
import type { Law } from "../law/law";
import type { Life } from "../mortality/life";
import type { Basis } from "../payments/basis";
import { type Ledger, PRESENT_VALUE } from "../payments/payments";
import { persistencyOf } from "../payments/persistency";
import { DEFAULT_TERMS, overlaid, type Terms } from "../payments/terms";
import { FastRoutes } from "../routes/fast-routes";
import { Workspace } from "../workspace";

/** What a basis is made from. With no rate, values are chances or expected times. */
export type BasisSettings = Partial<Terms> & CoupleSettings & { rate?: Interest };

/** The engine of one call: it owns the work arrays and the fast routes that all its elements share. */
export class Engine {
  private readonly work = new Workspace();
  private readonly routes: FastRoutes;

  /** @param lives How many each element has. */
  constructor(
    private readonly lives: number,
    elements: number,
  ) {
    this.routes = new FastRoutes(lives, elements, this.work);
  }

  basis(settings: BasisSettings, ledger: Ledger = PRESENT_VALUE): Basis {
    const { work, routes } = this;
    const terms = overlaid(DEFAULT_TERMS, settings);
    const dependence = dependenceOf(settings, this.lives, work);
    // A call's rows come in one array, and this law holds nothing but that array.
    let latest: Independent | undefined;
    const apart = (lives: readonly Life[]): Independent =>
      latest?.lives === lives ? latest : (latest = new Independent(lives, terms.fractional, work));
    return {
      terms,
      interest: settings.rate ?? Interest.NONE,
      elapsed: 0,
      persistency: persistencyOf(terms),
      lawOf: dependence ? (lives): Law => dependence(apart(lives)) : apart,
      independent: !dependence,
      ledger,
      work,
      routes,
    };
  }
}
