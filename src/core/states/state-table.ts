import { MAX_AGE } from "../limits";
import type { Life } from "../mortality/life";
import { LifeTable } from "../mortality/life-table";
import type { Model } from "./model";

/**
 * A model in the place of a table, so that a life is still a table and an age. It has every age, and none of a table's
 * own rates: only the law of states reads it.
 */
export class StateTable extends LifeTable {
  constructor(readonly model: Model) {
    super(0, Array<number>(MAX_AGE + 1).fill(NaN), Array<number>(MAX_AGE + 2).fill(NaN), "closed", undefined);
  }
}

export function modelOf({ table }: Life): Model | undefined {
  return (table as Partial<StateTable>).model;
}
