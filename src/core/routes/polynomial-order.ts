import type { Order } from "../contract/contract";
import type { Track } from "../law/mesh";
import { lastClaim } from "../payments/claim";
import type { Cover } from "../payments/parts";
import type { Workspace } from "../workspace";
import { canDiscountWithin, isPlain, type Layout, MOMENTS, Pieces, RECIPROCALS } from "./pieces";
import type { Route } from "./route";

/** A life's part in an order: it is "alive", the first "dead" of a chain, or the "next" to die in that chain. */
type Role = "alive" | "dead" | "next";

interface Factor extends Track {
  role: Role;
}

/**
 * The trigger, then the chains from the longest, then the lives that must survive. The plain engine lists its own, so
 * that each is a check on the other.
 */
function factorsOf({ trigger, chains }: Order): Factor[] {
  const factors: Factor[] = [{ position: trigger, delay: 0, role: "alive" }];
  for (const { before, gapBefore } of [...chains].sort((a, b) => b.before.length - a.before.length)) {
    before.forEach((position, k) => factors.push({ position, delay: gapBefore, role: k === 0 ? "dead" : "next" }));
  }
  for (const { after, gapAfter } of chains) {
    if (after !== undefined) factors.push({ position: after, delay: gapAfter, role: "alive" });
  }
  return factors;
}

/** A claim on any order of deaths, in closed form on each piece. */
export function polynomialOrder(part: Cover, work: Workspace): Route | undefined {
  const { clause, calendar, from } = part;
  const { continuous } = calendar;
  if (clause.kind !== "order" || !(continuous ? canDiscountWithin(calendar) : isPlain(calendar))) return undefined;
  const factors = factorsOf(clause);
  const roles = factors.map(({ role }) => role);
  const pieces = new Pieces(calendar, factors, continuous, work);
  return (law, scale) => {
    const until = lastClaim(part, law);
    if (until <= from) return 0;
    const layout = pieces.layOut(law.lives, from, until);
    return scale * sweep(layout, roles, work);
  };
}

/** Sums, over the pieces, weight × the trigger's deaths × the mean of the polynomial that is the order's chance. */
function sweep(layout: Layout, roles: readonly Role[], { slopes }: Workspace): number {
  const { lines, count, first, weights, moments, phases } = layout;
  const trigger = lines[0];
  const chain = slopes.get(0, MOMENTS);
  const product = slopes.get(1, MOMENTS);
  // For each "next" life, the chance that its chain has died in order as far as it by the start of the piece.
  const ordered = slopes.get(2, lines.length).fill(0);
  let sum = 0;
  for (let piece = 0; piece < count; piece++) {
    let degree = 0;
    for (let k = 1; k < lines.length;) {
      // The first chain is built where the product will be. Later ones are built apart, and multiplied in.
      const out = k === 1 ? product : chain;
      const { values, offset, scale } = lines[k];
      const alive = scale * values[offset + piece];
      const fall = alive - scale * values[offset + piece + 1];
      out[0] = roles[k] === "alive" ? alive : 1 - alive;
      out[1] = roles[k] === "alive" ? -fall : fall;
      let length = 1;
      while (++k < lines.length && roles[k] === "next") {
        const next = lines[k];
        const dying = next.scale * (next.values[next.offset + piece] - next.values[next.offset + piece + 1]);
        ordered[k] += integrate(out, ++length, dying, ordered[k]);
      }
      if (out === chain) multiply(product, degree, chain, length);
      degree += length;
    }
    if (piece < first) continue;
    const at = (piece % phases.length) * MOMENTS;
    let mean = 0;
    for (let power = 0; power <= degree; power++) mean += product[power] * moments[at + power];
    const deaths = trigger.values[trigger.offset + piece] - trigger.values[trigger.offset + piece + 1];
    sum += weights[piece - first] * deaths * mean;
  }
  return sum * trigger.scale;
}

/**
 * Replaces a polynomial by `start` + `factor` × its integral, which has this degree. Returns the rise over the piece.
 */
function integrate(polynomial: Float64Array, degree: number, factor: number, start: number): number {
  let rise = 0;
  for (let power = degree; power > 0; power--) {
    polynomial[power] = polynomial[power - 1] * factor * RECIPROCALS[power - 1];
    rise += polynomial[power];
  }
  polynomial[0] = start;
  return rise;
}

function multiply(product: Float64Array, degree: number, other: Float64Array, otherDegree: number): void {
  for (let power = degree + otherDegree; power >= 0; power--) {
    let coefficient = 0;
    for (let j = Math.max(0, power - degree); j <= otherDegree && j <= power; j++)
      coefficient += other[j] * product[power - j];
    product[power] = coefficient;
  }
}
