// What the figures of the moves out of one state mean, under each reading of them.
import { LifeError } from "../errors";
import { sumOf } from "../sum";
import { figure, listed, quoted } from "../words";
import { type Clocks, figureAt, type Rates } from "./rates";

export const READINGS = ["independent", "dependent", "force", "year end"] as const;
export type Reading = (typeof READINGS)[number];

/** The ways out of a state while its figures hold. */
export interface Exits {
  /** The yearly force of leaving. It is Infinity if everyone leaves at once. */
  force: number;
  /** How those who leave are divided among the states. */
  shares: readonly number[];
  /** What to tell the user if anyone is in the state. */
  fault?: LifeError;
}

/** The refusal of a value that needs a rate which a move does not have. */
export class MissingRate extends LifeError {}

/** Chances that add up to 1 may miss it by this much. */
export const ROUNDING = 1e-9;

function inProportion(force: number, weights: readonly number[]): Exits {
  const total = sumOf(weights);
  return { force, shares: weights.map((weight) => weight / total || 0) };
}

/** The exits by some moves, with a share for each of them. */
export function exitsBy(reading: Reading, moves: readonly { label: string; rates: Rates }[], clocks: Clocks): Exits {
  const faulty = (fault: LifeError): Exits => ({ force: 0, shares: moves.map(() => 0), fault });
  const found = moves.map(({ rates }) => figureAt(rates, clocks));
  const figures = found.map((one) => ("figure" in one ? one.figure : NaN));
  const certain = figures.map((one) => +(one === 1 && reading !== "force"));
  if (sumOf(certain) === 1) return { force: Infinity, shares: certain };
  const periods: number[] = [];
  for (const [k, one] of found.entries()) {
    if ("lacks" in one) {
      const lacking = `The move "${moves[k].label}" has no rate ${one.lacks}, which this value needs.`;
      return faulty(new MissingRate(`${lacking} Add ${one.add}.`));
    }
    periods.push(one.years);
  }

  const total = sumOf(figures);
  const isShared = reading === "dependent" || reading === "year end";
  if (sumOf(certain) > 1 || (isShared && total > 1 + ROUNDING)) {
    const names = moves.flatMap(({ label }, k) => (figures[k] > 0 ? quoted(label) : []));
    const spell = clocks.spell > 0 ? ` after ${figure(clocks.spell)} years in the state` : "";
    const other = isShared ? ', or use "rates", "independent" if each is the chance with no other move' : "";
    const sum = `The rates of ${listed(names, "and")} add up to ${figure(total)} at age ${Math.floor(clocks.age)}`;
    return faulty(new LifeError(`${sum}${spell}, which passes 1. Lower them${other}.`));
  }
  if (isShared) return inProportion(total > 1 - ROUNDING ? Infinity : -Math.log1p(-total) / (periods[0] ?? 1), figures);
  const forces = reading === "force" ? figures : figures.map((one, k) => -Math.log1p(-one) / periods[k]);
  return inProportion(sumOf(forces), forces);
}
