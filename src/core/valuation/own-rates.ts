// Rows that each have a rate of their own, and would otherwise each be made ready from the start.
import type { Contract } from "../contract/contract";
import { Interest } from "../interest/interest";
import { checkTerms } from "./compatibility";
import type { Maker, Row, RowValuer } from "./rows";

/** Lets the maker of a contract's present value take a basis whose interest is `Interest.EACH_ROW`. */
export function takingOwnRates(contract: Contract, make: Maker<Row>): Maker<Row> {
  return (basis) => {
    if (basis.interest !== Interest.EACH_ROW) return make(basis);
    checkTerms(contract, basis.terms);
    const route = basis.routes.forAnyRate(contract, basis);
    let latest: { interest: Interest; valuer: RowValuer<Row> } | undefined;
    return (law, row, weight) => {
      const { rate: interest = basis.interest, amount = 1 } = row;
      const value = route?.(law, amount * weight, interest);
      if (value !== undefined) return value;
      if (!latest || latest.interest.rate !== interest.rate)
        latest = { interest, valuer: make({ ...basis, interest }) };
      return latest.valuer(law, row, weight);
    };
  };
}
