// Whittaker-Henderson by penalised likelihood. With θ = ln μ, it maximises log-likelihood − ½ λ Σ (differences of θ)².
import { refuse } from "../errors";
import { sumOf } from "../sum";
import { BandedMatrix } from "./banded";
import { type Graduation, highest, logLikelihood, type Observed, requireEnough, tableOfForces } from "./likelihood";

/** The powers of ten between which λ is sought. At the most, ln μ is a polynomial for any practical purpose. */
const [LEAST_POWER, MOST_POWER] = [-4, 16];
const MOST_STEPS = 200;
/** Newton's method doubles its digits, so a step this small leaves only rounding. */
const SETTLED = 1e-7;
/** A crude rate this far from its neighbours' mean is due neither to chance nor to the curve of mortality. */
const ROUGH = { deaths: 50, standardErrors: 6, share: 0.02 };

interface Fit {
  logForces: number[];
  /** The penalised log-likelihood. */
  height: number;
  /** Minus its second derivative: fitted deaths on the diagonal, plus λ D′D. */
  curvature: BandedMatrix;
}

/** The weights of a difference, such as 1, −2, 1 for order 2. */
function differenceWeights(order: number): number[] {
  const weights = [1];
  for (let j = 1; j <= order; j++) weights.push((-weights[j - 1] * (order - j + 1)) / j);
  return weights;
}

/** Newton's method, with its step halved until it climbs. Undefined if it does not settle. */
function fitWith(observed: Observed, order: number, smoothing: number, start: number[]): Fit | undefined {
  const { deaths, exposure } = observed;
  const weights = differenceWeights(order);
  const penaltyRow = weights.map((weight) => Math.sqrt(smoothing) * weight);
  const differencesOf = (values: number[]): number[] =>
    values.slice(order).map((_, k) => weights.reduce((sum, weight, j) => sum + weight * values[k + j], 0));
  const heightAt = (values: number[]): number =>
    logLikelihood(observed, values.map(Math.exp)) - (smoothing / 2) * sumOf(differencesOf(values).map((d) => d * d));

  let [logForces, height, isSettled] = [start, heightAt(start), false];
  for (let count = 0; count < MOST_STEPS; count++) {
    const fitted = logForces.map((logForce, k) => exposure[k] * Math.exp(logForce));
    const curvature = new BandedMatrix(fitted.length, order + 1);
    fitted.forEach((mean, k) => {
      curvature.addRow(k, [Math.sqrt(mean)]);
      if (k + order < fitted.length) curvature.addRow(k, penaltyRow);
    });
    if (isSettled) return { logForces, height, curvature };

    const slope = fitted.map((mean, k) => deaths[k] - mean);
    differencesOf(logForces).forEach((d, k) =>
      weights.forEach((weight, j) => (slope[k + j] -= smoothing * d * weight)),
    );
    const step = curvature.solve(slope);
    const size = Math.max(...step.map(Math.abs));
    if (!Number.isFinite(size)) return undefined;
    isSettled = size < SETTLED;
    const [before, floor] = [logForces, height];
    for (let share = 1; ; share /= 2) {
      logForces = before.map((logForce, k) => logForce + share * step[k]);
      height = heightAt(logForces);
      // A short step is safe, and its climb may be too small to see.
      if (height >= floor || share * size < 0.01) break;
    }
  }
  return undefined;
}

/** Amounts pass for very many deaths, so their ups and downs would be kept as if they were real. */
function requireCounts({ deaths, exposure }: Observed): void {
  const isRough = deaths.slice(2).flatMap((_, k) => {
    const [counts, years] = [deaths.slice(k, k + 3), exposure.slice(k, k + 3)];
    if (years.includes(0) || sumOf(counts) === 0) return [];
    const rate = sumOf(counts) / sumOf(years);
    const bump = Math.abs(counts[1] / years[1] - (counts[0] / years[0] + counts[2] / years[2]) / 2);
    const standardError = Math.sqrt(rate * (1 / years[1] + (1 / years[0] + 1 / years[2]) / 4));
    return [sumOf(counts) > ROUGH.deaths && bump > ROUGH.standardErrors * standardError && bump > ROUGH.share * rate];
  });
  if (2 * isRough.filter(Boolean).length <= isRough.length) return;
  refuse(
    "data jumps from age to age far more than counts of deaths do, so the smoothing cannot be chosen. " +
      'If it is weighted by amounts, divide each amount by their average. Or give "smoothing", or another "method".',
  );
}

/** The λ that maximises the Laplace approximation to the marginal likelihood. */
function likeliestSmoothing(observed: Observed, order: number, start: number[]): number {
  requireCounts(observed);
  let nearby = start;
  function evidence(power: number): number {
    const smoothing = 10 ** power;
    const fit = fitWith(observed, order, smoothing, nearby) ?? fitWith(observed, order, smoothing, start);
    if (!fit) return -Infinity;
    nearby = fit.logForces;
    return fit.height + ((start.length - order) * Math.log(smoothing) - fit.curvature.logDeterminant) / 2;
  }
  return 10 ** highest(evidence, MOST_POWER, LEAST_POWER, 2 * (MOST_POWER - LEAST_POWER));
}

export function whittaker(observed: Observed, order: number, given?: number): Graduation {
  requireEnough(observed, order, `Whittaker-Henderson of order ${order}`);
  const { firstAge, deaths, exposure } = observed;
  const level = Array<number>(deaths.length).fill(Math.log(sumOf(deaths) / sumOf(exposure)));
  const smoothing = given ?? likeliestSmoothing(observed, order, level);
  const { logForces, curvature } =
    fitWith(observed, order, smoothing, level) ??
    refuse(
      "The Whittaker-Henderson fit does not converge, as some ages have too few deaths. " +
        'Try a larger "smoothing", a lower "order", fewer ages, or "method", "gompertz".',
    );
  const forces = logForces.map(Math.exp);
  // The trace of the hat matrix: how far each age's fitted deaths follow its own.
  const parameterCount = sumOf(
    forces.map((force, k) => exposure[k] * force * curvature.solve(forces.map((_, j) => (j === k ? 1 : 0)))[k]),
  );
  const parameters = { smoothing, order, "effective parameters": parameterCount };
  return { table: tableOfForces(firstAge, forces), forces, parameters, parameterCount };
}
