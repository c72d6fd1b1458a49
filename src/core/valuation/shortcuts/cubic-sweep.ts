// On up to four lives the chance of an order is at most a cubic on each piece, which fits in four numbers.
import { lines } from "./pieces";

export const MOST_CUBIC_LIVES = 4;

/**
 * Sums weight × the trigger's deaths × the mean of the cubic c0 + c1·u + c2·u² + c3·u³ over `count` pieces, where u runs from 0 to 1.
 * The lines are the trigger, the one chain that can hold several lives, and the rest. Cover starts at piece `firstCovered`, which has the first weight.
 */
export function cubicSweep(size: number, count: number, weights: Float64Array, firstCovered: number): number {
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
