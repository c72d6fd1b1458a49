// How well a graduation follows the deaths.
import { sumOf } from "../sum";
import { chiSquareTail, combinations } from "./distributions";
import { type Graduation, logLikelihoodAt, type Observed } from "./likelihood";

/** A deviation this small is a perfect fit, and has no sign. */
const NO_DEVIATION = 1e-6;

export interface FittedAge {
  age: number;
  deaths: number;
  /** Missing at an age that the fit leaves out. */
  fitted?: number;
  /** (deaths − fitted) ÷ √fitted. Missing where no deaths are fitted. */
  deviation?: number;
}

export interface Statistic {
  name: string;
  value: number;
  pValue?: number;
}

export function fittedAges({ firstAge, deaths, exposure }: Observed, { forces }: Graduation): FittedAge[] {
  return deaths.map((count, k) => {
    const fitted = Number.isFinite(forces[k]) ? exposure[k] * forces[k] : undefined;
    const deviation = fitted ? (count - fitted) / Math.sqrt(fitted) : undefined;
    return { age: firstAge + k, deaths: count, fitted, deviation };
  });
}

const sumUpTo = (last: number, term: (k: number) => number): number =>
  sumOf(Array.from({ length: last + 1 }, (_, k) => term(k)));

/** The chance that fair coins split at least this unevenly, either way. */
function signsChance(above: number, below: number): number {
  const n = above + below;
  return Math.min(1, (2 * sumUpTo(Math.min(above, below), (k) => combinations(n, k))) / 2 ** n);
}

/** Wald and Wolfowitz: the chance of so few runs, if the signs come in a random order. */
function runsChance(runs: number, above: number, below: number): number {
  if (above === 0 || below === 0) return 1;
  const ways = (up: number, down: number): number =>
    combinations(above - 1, up - 1) * combinations(below - 1, down - 1);
  const orders = sumUpTo(runs, (r) => ways(r >> 1, r - (r >> 1)) + ways(r - (r >> 1), r >> 1));
  return Math.min(1, orders / combinations(above + below, above));
}

/** The parameters, and then the tests, over the ages that have fitted deaths. */
export function statisticsOf(observed: Observed, graduation: Graduation): Statistic[] {
  const ages = fittedAges(observed, graduation).filter(({ deviation }) => deviation !== undefined);
  const deviations = ages.map(({ deviation }) => deviation!);
  const freedom = Math.max(0, ages.length - graduation.parameterCount);
  const chiSquare = sumOf(deviations.map((deviation) => deviation ** 2));
  const signs = deviations.filter((deviation) => Math.abs(deviation) > NO_DEVIATION).map(Math.sign);
  const above = signs.filter((sign) => sign > 0).length;
  const runs = signs.filter((sign, k) => sign !== signs[k - 1]).length;
  return [
    ...Object.entries(graduation.parameters).map(([name, value]) => ({ name, value })),
    { name: "degrees of freedom", value: freedom },
    {
      name: "deviance",
      value: Math.max(0, -2 * sumOf(ages.map((age) => logLikelihoodAt(age.deaths, age.fitted!, 1)))),
    },
    { name: "chi-square", value: chiSquare, pValue: freedom > 1e-6 ? chiSquareTail(chiSquare, freedom) : undefined },
    { name: "signs", value: above, pValue: signsChance(above, signs.length - above) },
    { name: "runs", value: runs, pValue: runsChance(runs, above, signs.length - above) },
  ];
}
