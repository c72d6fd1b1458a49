import { MAX_AGE } from "../../core/limits";
import { hasAge, type Life, refuseAge } from "../../core/mortality/life";
import type { LifeTable } from "../../core/mortality/life-table";
import { SelectTable } from "../../core/mortality/select";
import { isEmpty } from "../../tables/cells";
import { numberThat } from "../inputs/readers";
import { namedTable } from "../inputs/table";
import { type BoundLife, TABLE_NAMES } from "./bind";

const readAge = numberThat(`an age in years, from 0 to the limit of ${MAX_AGE}`, (age) => age >= 0 && age <= MAX_AGE);

/** Lives to be filled in, element after element. */
export function emptyLives(bound: readonly BoundLife[]): Life[] {
  return bound.map(({ table }) => ({ table: table as LifeTable, age: NaN }));
}

/** Puts the tables and ages of one element of the loaded block into `lives`. Returns false if any of its ages is empty. */
export function fillLives(bound: readonly BoundLife[], at: number, lives: Life[]): boolean {
  let plain = true;
  for (let k = 0; k < bound.length; k++) {
    const age = bound[k].ages.numbers[at];
    if (age >= 0 && age <= MAX_AGE) lives[k].age = age;
    else if (isEmpty(bound[k].ages.cell(at))) return false;
    else plain = false;
  }
  for (let k = 0; k < bound.length; k++) {
    const { ages, names, table } = bound[k];
    const life = lives[k];
    if (!plain) life.age = readAge(ages.cell(at), ages.name);
    if (names) life.table = namedTable(names.cell(at), names.name);
    else if (table instanceof SelectTable) life.table = table.requirePath(life.age, ages.name, TABLE_NAMES[k]);
    if (!hasAge(life.table, life.age)) refuseAge(life.table, life.age, k);
  }
  return true;
}
