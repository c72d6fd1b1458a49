// What the functions that value a contract have in common.
import type { Contract } from "../../core/contract/contract";
import type { Terms } from "../../core/payments/terms";
import { Engine } from "../../core/valuation/engine";
import { solvingRefund } from "../../core/valuation/own-refund";
import { forRows, type Maker, type RowValuer } from "../../core/valuation/rows";
import { valuer } from "../../core/valuation/value";
import {
  type ArgumentsOf,
  type Calculation,
  type Declaration,
  type DeclaredOptions,
  type DeclaredParameters,
  type OptionsOf,
  type Prepared,
  type Shape,
  type ValueFunction,
  valueFunction,
} from "../declarations";
import { type Display, displayOf, type Show } from "./show";

/** A row's own figures. */
export interface Row {
  amount?: number;
}

/** What a function does with one combination of settings. */
export interface Plan<S> extends Pick<Prepared<S>, "needs" | "uses"> {
  make: Maker<S>;
  /** Terms that follow from the function's own options. */
  terms?: Partial<Terms>;
}

/** One call of a valuing function. */
export function calculation<S extends object>(
  shape: Shape,
  { ledger, ...display }: Display,
  plan: (settings: Readonly<S>) => Plan<Readonly<S>>,
): Calculation<S> {
  const engine = new Engine(shape.lives, shape.elements);
  return {
    ...display,
    prepare(settings) {
      const { make, terms, needs, uses } = plan(settings);
      const basis = engine.basis(terms ? { ...settings, ...terms } : settings, ledger);
      const mayBeYounger = !basis.terms.deferralMortality && basis.terms.interpolate === "exact";
      return { needs, uses, mayBeYounger, ...forRows(basis, make) };
    },
  };
}

/** The expected present value of a contract, times the row's amount. */
export function presentValueOf(contract: Contract): Maker<Row> {
  return solvingRefund(contract, (basis) => {
    const value = valuer(contract, basis);
    const ofRow: RowValuer<Row> = (law, { amount = 1 }, weight) => value(law, amount * weight);
    const { lookUp } = value;
    if (lookUp) ofRow.lookUp = (block, { amount = 1 }) => lookUp(block, amount);
    return ofRow;
  });
}

interface Contractual<S> {
  contract(settings: Readonly<S>, lives: number): Contract;
  terms?(settings: Readonly<S>): Partial<Terms>;
}

/** A function whose result is the expected present value of a contract. */
export function contractFunction<P extends DeclaredParameters, O extends DeclaredOptions>({
  contract,
  terms,
  ...declaration
}: Declaration<P, O> & Contractual<NoInfer<ArgumentsOf<P> & OptionsOf<O>>>): ValueFunction {
  return valueFunction({
    ...declaration,
    start: (fixed, shape) =>
      calculation(shape, displayOf((fixed as { show?: Show }).show, shape), (settings) => ({
        make: presentValueOf(contract(settings, shape.lives)),
        terms: terms?.(settings),
      })),
  });
}
