/**
 * Reusable work arrays, so that valuing a row allocates nothing. A valuation never pauses midway,
 * so a module's arrays are its own until it returns.
 */
export class Scratch {
  private readonly arrays: Float64Array[] = [];

  /** The array in this slot, with room for at least `size` numbers. Its contents are arbitrary. */
  get(slot: number, size: number): Float64Array {
    while (this.arrays.length <= slot) this.arrays.push(new Float64Array(256));
    if (this.arrays[slot].length < size) this.arrays[slot] = new Float64Array(Math.ceil(size * 1.25));
    return this.arrays[slot];
  }
}
