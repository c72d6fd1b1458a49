// What every graduation shares: deaths are Poisson, with a mean of the force of mortality times the central exposure.
import { refuse } from "../errors";
import { LifeTable } from "../mortality/life-table";
import { sumOf } from "../sum";

/** Deaths and central exposure at consecutive ages. An age with deaths has some exposure. */
export interface Observed {
  firstAge: number;
  deaths: readonly number[];
  exposure: readonly number[];
}

export interface Graduation {
  table: LifeTable;
  /** The force of mortality at each of the observed ages. Infinity where a standard table has closed. */
  forces: readonly number[];
  parameters: Record<string, number>;
  /** The degrees of freedom that the fit has used up. */
  parameterCount: number;
}

export function tableOfForces(firstAge: number, forces: readonly number[]): LifeTable {
  const rates = forces.map((force) => -Math.expm1(-force));
  return LifeTable.fromRates(firstAge, rates, "open");
}

/** One age's log-likelihood, less that of a perfect fit, so that a sum of them keeps its digits. */
export function logLikelihoodAt(deaths: number, exposure: number, force: number): number {
  if (deaths === 0) return -exposure * force;
  return deaths * Math.log((exposure * force) / deaths) + deaths - exposure * force;
}

export function logLikelihood({ deaths, exposure }: Observed, forces: readonly number[]): number {
  return sumOf(forces.map((force, k) => logLikelihoodAt(deaths[k], exposure[k], force)));
}

/** Deaths at as many ages as a fit has free parameters make sure that its likelihood has a top. */
export function requireEnough({ deaths, exposure }: Observed, parameters: number, fit: string): void {
  const exposed = deaths.filter((_, k) => exposure[k] > 0);
  const withDeaths = exposed.filter((count) => count > 0).length;
  if (withDeaths >= parameters && exposed.length > parameters) return;
  refuse(
    `data is too little for ${fit}, which needs exposure at ${parameters + 1} ages and deaths at ${parameters}, ` +
      `but has ${exposed.length} and ${withDeaths}. ` +
      'Study more lives or years, or use "method", "standard" with a "table".',
  );
}

const GOLDEN = (Math.sqrt(5) - 1) / 2;
/** Enough to narrow the search by a factor of 10⁹. */
const SECTIONS = 44;

/** Where a function is highest: the best of evenly spaced points, and then golden section between its neighbours. */
export function highest(f: (x: number) => number, first: number, last: number, steps: number): number {
  const at = (k: number): number => first + ((last - first) * Math.max(0, Math.min(steps, k))) / steps;
  const heights = Array.from({ length: steps + 1 }, (_, k) => f(at(k)));
  const best = heights.indexOf(Math.max(...heights));
  let [near, far] = [at(best - 1), at(best + 1)];
  let x = near + GOLDEN * (far - near);
  let height = f(x);
  for (let section = 0; section < SECTIONS; section++) {
    const other = near + GOLDEN * (x - near);
    const otherHeight = f(other);
    if (otherHeight > height) [far, x, height] = [x, other, otherHeight];
    else [near, far] = [far, other];
  }
  return x;
}
