// On one or two lives at whole ages, a portfolio has many rows and few different ones.
import { MAX_AGE } from "../limits";
import type { Life } from "../mortality/life";
import type { Mortality } from "../mortality/select";
import type { Workspace } from "../workspace";

/** The most pairs of tables that are told apart. */
const MOST_PAIRS = 16;

/** For one pair of tables, the results by the first life's age and then the last's. */
interface Pair<T> {
  first: Mortality | undefined;
  last: Mortality;
  results: ((T | undefined)[] | undefined)[];
}

/** On a select or generational grid, the age decides the path. */
const sourceOf = ({ grid, table }: Life): Mortality => grid ?? table;
const canRecur = ({ age, inDeferral }: Life): boolean => Number.isInteger(age) && !inDeferral;

/**
 * Works something out once for each set of tables and whole ages.
 * @param plain Is also given whatever comes with the lives, such as their law, which they must settle.
 * @param size About how many numbers a result holds.
 */
export function onceForEachAge<T, With>(
  plain: (lives: readonly Life[], also: With) => T,
  size: number,
  work: Workspace,
): (lives: readonly Life[], also: With) => T {
  const pairs: Pair<T>[] = [];

  function pairOf(first: Mortality | undefined, last: Mortality): Pair<T> | undefined {
    for (const pair of pairs) if (pair.first === first && pair.last === last) return pair;
    return pairs.length < MOST_PAIRS ? pairs[pairs.push({ first, last, results: [] }) - 1] : undefined;
  }

  return (lives, also) => {
    const first = lives[0];
    const last = lives[lives.length - 1];
    if (lives.length > 2 || !canRecur(first) || !canRecur(last)) return plain(lives, also);
    const isPair = lives.length === 2;
    const results = pairOf(isPair ? sourceOf(first) : undefined, sourceOf(last))?.results;
    const firstAge = isPair ? first.age : 0;
    const known = results?.[firstAge]?.[last.age];
    if (known !== undefined) return known;
    const result = plain(lives, also);
    if (results && work.mayKeep(size + (results[firstAge] ? 0 : MAX_AGE / 2)))
      (results[firstAge] ??= [])[last.age] = result;
    return result;
  };
}
