// With uniform deaths every life's survival is linear between birthdays, so on each piece the chance of an order of
// up to four deaths is a cubic in time that can be carried in four numbers and integrated in closed form.
import type { Order } from "../../contract/contract";
import { type Life, survivalYearly } from "../../mortality/life";
import { Scratch } from "../../scratch";
import type { Schedule } from "../schedule";

/** One life's part in an order. */
interface Factor {
  position: number;
  delay: number;
  /** "alive" and "dead" multiply the cubic by that chance; "next" integrates it against the life's deaths. */
  role: "alive" | "dead" | "next";
}

/** A linear factor at the ends of the pieces: base + scale × values[offset + piece]. */
class Line {
  values: Float64Array = new Float64Array(0);
  offset = 0;
  base = 0.5;
  scale = 0.5;
  integrates = false;
}

const MOST_LIVES = 4;
const SAME_PHASE = 1e-13;
const lines = Array.from({ length: MOST_LIVES }, () => new Line());
const scratch = new Scratch();
const factorsByOrder = new WeakMap<Order, Factor[]>();
let latest: [Order, Factor[]] | undefined;

/** The trigger, then the one chain that can be longer than a single life, then the rest. */
function factorsOf(order: Order): Factor[] {
  if (latest?.[0] === order) return latest[1];
  let factors = factorsByOrder.get(order);
  if (!factors) {
    factors = [{ position: order.trigger, delay: 0, role: "alive" }];
    for (const { before, gapBefore } of [...order.chains].sort((a, b) => b.before.length - a.before.length)) {
      for (const position of before) factors.push({ position, delay: gapBefore, role: position === before[0] ? "dead" : "next" });
    }
    for (const { after, gapAfter } of order.chains) if (after !== undefined) factors.push({ position: after, delay: gapAfter, role: "alive" });
    factorsByOrder.set(order, factors);
  }
  latest = [order, factors];
  return factors;
}

function setLine(line: Line, role: Factor["role"], values: Float64Array, offset: number, scale: number): void {
  line.values = values;
  line.offset = offset;
  line.base = role === "alive" ? 0 : 1;
  line.scale = role === "alive" ? scale : -scale;
  line.integrates = role === "next";
}

/** The value of a claim on an order of deaths, paid at the end of a period, that can arise up to the time `until`. */
export function polynomialOrder(order: Order, lives: readonly Life[], schedule: Schedule, until: number): number | undefined {
  const factors = factorsOf(order);
  if (factors.length > MOST_LIVES) return undefined;
  const { origin } = schedule;
  let wholeYears = schedule.perYear === 1 && (origin | 0) === origin && (until | 0) === until;
  for (let k = 0; k < factors.length && wholeYears; k++) {
    const { position, delay, role } = factors[k];
    const { table, age } = lives[position];
    const offset = (age | 0) - table.firstAge;
    wholeYears = delay === 0 && (age | 0) === age;
    setLine(lines[k], role, table.survivors, offset, 1 / table.survivors[offset]);
  }
  // When every piece is a year of age, the tables themselves hold the ends of the pieces.
  if (wholeYears) return sweep(factors.length, until | 0, schedule.weights(until - origin), origin | 0);
  return sweepPhases(factors, lives, schedule, until);
}

/** Breaks fall at the same points of every year. These are those points, in order, from 0. */
function phasesOf(factors: readonly Factor[], lives: readonly Life[], schedule: Schedule, until: number): number[] {
  const phases = [0];
  const add = (time: number): void => {
    const phase = time - Math.floor(time);
    let at = phases.length;
    while (phases[at - 1] > phase) at--;
    if (phase - phases[at - 1] < SAME_PHASE || (at < phases.length ? phases[at] : 1) - phase < SAME_PHASE) return;
    for (let k = phases.push(phase) - 1; k > at; k--) phases[k] = phases[k - 1];
    phases[at] = phase;
  };
  for (let period = 0; period < schedule.perYear; period++) add(schedule.time(period));
  add(until);
  for (const { position, delay } of factors) {
    if (delay >= until) continue;
    add(delay);
    add(delay - lives[position].age);
  }
  return phases;
}

function sweepPhases(factors: readonly Factor[], lives: readonly Life[], schedule: Schedule, until: number): number {
  const { origin, perYear } = schedule;
  const phases = phasesOf(factors, lives, schedule, until);
  const stride = phases.length;
  const years = Math.floor(until);
  let count = years * stride;
  for (const phase of phases) if (years + phase < until - 2 * SAME_PHASE) count++;

  for (let k = 0; k < factors.length; k++) {
    const { position, delay, role } = factors[k];
    const values = scratch.get(k, count + 1);
    for (let r = 0; r < stride; r++) survivalYearly(lives[position], "uniform", phases[r] - delay, values, r, stride, count + 1);
    setLine(lines[k], role, values, 0, 1);
  }
  const byPeriod = schedule.weights(schedule.periodsBegun(until - origin) + 1);
  const byPiece = scratch.get(MOST_LIVES, count);
  for (let r = 0; r < stride; r++) {
    const middle = (phases[r] + (r + 1 < stride ? phases[r + 1] : 1)) / 2;
    for (let piece = r, period = Math.floor((middle - origin) * perYear) | 0; piece < count; piece += stride, period += perYear) {
      byPiece[piece] = period < 0 ? 0 : byPeriod[period];
    }
  }
  return sweep(factors.length, count, byPiece, 0);
}

/**
 * Sums weight × the trigger's deaths × the mean of the cubic c0 + c1·u + c2·u² + c3·u³ over `count` pieces, where u runs from 0 to 1.
 * Cover starts at piece `firstCovered`, which has the first weight.
 */
function sweep(size: number, count: number, weights: Float64Array, firstCovered: number): number {
  const { values: P, offset: p, scale: scaleP } = lines[0];
  const { values: X, offset: x, scale: scaleX, base: baseX } = lines[1];
  const { values: Y, offset: y, scale: scaleY, base: baseY, integrates: nextY } = lines[size > 2 ? 2 : 1];
  const { values: Z, offset: z, scale: scaleZ, base: baseZ, integrates: nextZ } = lines[size > 3 ? 3 : 1];
  let startP = P[p];
  let startX = baseX + scaleX * X[x];
  let startY = baseY + scaleY * Y[y];
  let startZ = baseZ + scaleZ * Z[z];
  let orderedY = 0;
  let orderedZ = 0;
  let sum = 0;
  for (let end = 1; end <= count; end++) {
    const endX = baseX + scaleX * X[x + end];
    let c0 = startX;
    let c1 = endX - startX;
    let mean: number;
    startX = endX;
    if (size === 2) {
      mean = c0 + c1 * 0.5;
    } else {
      const endY = baseY + scaleY * Y[y + end];
      const stepY = endY - startY;
      let c2 = c1 * stepY;
      if (nextY) {
        c2 *= 0.5;
        c1 = c0 * stepY;
        c0 = orderedY;
        orderedY += c1 + c2;
      } else {
        c1 = c1 * startY + c0 * stepY;
        c0 *= startY;
      }
      startY = endY;
      mean = c0 + c1 * 0.5 + c2 * (1 / 3);
      if (size === 4) {
        const endZ = baseZ + scaleZ * Z[z + end];
        const stepZ = endZ - startZ;
        const meanTimesU = c0 * 0.5 + c1 * (1 / 3) + c2 * 0.25;
        const whole = mean;
        mean = nextZ ? orderedZ + stepZ * (whole - meanTimesU) : startZ * whole + stepZ * meanTimesU;
        orderedZ += stepZ * whole;
        startZ = endZ;
      }
    }
    const endP = P[p + end];
    if (end > firstCovered) sum += weights[end - 1 - firstCovered] * (startP - endP) * mean;
    startP = endP;
  }
  return sum * scaleP;
}
