// Graduation by formula. Each can be scaled freely, so at its best its fitted deaths add up to the actual ones.
import { refuse } from "../errors";
import { mapRates } from "../mortality/adjust";
import type { LifeTable } from "../mortality/life-table";
import { solve } from "../solve";
import { sumOf } from "../sum";
import { type Graduation, highest, logLikelihood, type Observed, requireEnough, tableOfForces } from "./likelihood";

/** ln c is sought between minus this and this. In human mortality it is near 0.1. */
const STEEPEST = 1;
const STEPS = 100;

interface Law {
  a: number;
  b: number;
  forces: number[];
}

/** The best A + B cˣ for one c. It mixes a level force with Gompertz's, and the likelihood is concave in the mix. */
function bestFor({ firstAge, deaths, exposure }: Observed, logC: number, hasConstant: boolean): Law {
  const growth = deaths.map((_, k) => Math.exp(logC * (firstAge + k)));
  const level = sumOf(deaths) / sumOf(exposure);
  const scale = sumOf(deaths) / sumOf(growth.map((power, k) => power * exposure[k]));
  const forceAt = (k: number, share: number): number => share * level + (1 - share) * scale * growth[k];
  const slope = (share: number): number =>
    sumOf(deaths.map((count, k) => (count * (level - scale * growth[k])) / forceAt(k, share)));
  let share = 0;
  if (hasConstant && slope(0) > 0)
    share = slope(1) >= 0 ? 1 : solve(slope, { x: 0, y: slope(0) }, { x: 1, y: slope(1) });
  return { a: share * level, b: (1 - share) * scale, forces: deaths.map((_, k) => forceAt(k, share)) };
}

/** μ = B cˣ, or A + B cˣ with A ≥ 0. */
export function fitLaw(observed: Observed, law: "gompertz" | "makeham"): Graduation {
  const hasConstant = law === "makeham";
  const [name, parameterCount] = hasConstant ? ["Makeham's law", 3] : ["Gompertz's law", 2];
  requireEnough(observed, parameterCount, name);
  const height = (logC: number): number => logLikelihood(observed, bestFor(observed, logC, hasConstant).forces);
  const logC = highest(height, -STEEPEST, STEEPEST, STEPS);
  if (Math.abs(logC) > 0.999 * STEEPEST) {
    refuse(
      `The fit of ${name} does not converge, as the deaths show no steady growth with age. ` +
        `Try a wider range of adult ages, or "method", "${hasConstant ? "gompertz" : "whittaker"}" or "standard".`,
    );
  }
  const { a, b, forces } = bestFor(observed, logC, hasConstant);
  const parameters = { ...(hasConstant && { A: a }), B: b, c: Math.exp(logC) };
  return { table: tableOfForces(observed.firstAge, forces), forces, parameters, parameterCount };
}

/** One multiple of a standard table's force. An age at which that table has closed can say nothing of the multiple. */
export function fitStandard({ firstAge, deaths, exposure }: Observed, standard: LifeTable): Graduation {
  let [actual, expected] = [0, 0];
  const standardForces = deaths.map((count, k) => {
    const age = firstAge + k;
    const force = age < standard.firstAge ? NaN : -Math.log1p(-standard.rate(age));
    if (Number.isNaN(force) && exposure[k] > 0) {
      refuse(
        `data has exposure at age ${age}, but "table" covers ages ${standard.firstAge} to ${standard.lastAge}. ` +
          "Leave that age out of data, or join more ages to the table with LIFE.SPLICE.",
      );
    }
    if (force === 0 && count > 0)
      refuse(`data has deaths at age ${age}, but "table" has a death rate of 0 there. Use another table.`);
    if (Number.isFinite(force)) [actual, expected] = [actual + count, expected + exposure[k] * force];
    return force;
  });
  if (actual === 0 || expected === 0) {
    refuse(
      'data has no deaths to set against "table", so no multiple can be fitted. ' +
        "Study more lives or years, or use the table as it stands.",
    );
  }
  const multiple = actual / expected;
  return {
    table: mapRates(standard, (rate) => -Math.expm1(multiple * Math.log1p(-rate))) as LifeTable,
    forces: standardForces.map((force) => multiple * force),
    parameters: { multiple },
    parameterCount: 1,
  };
}
