// Making the rows of a one-column result costs as much as valuing them, nearly all of it in the garbage collector.

const ONE_NUMBER = Array.of(NaN);

/** V8 would see that rows from a literal outlive a collection, and make them in its old space at several times the cost. */
export function rowOf(value: number): number[] {
  const row = ONE_NUMBER.slice();
  row[0] = value;
  return row;
}

const MOST_DEFERRED = 1 << 17;
const places = new Int32Array(MOST_DEFERRED);
const values = new Float64Array(MOST_DEFERRED);
let deferred = 0;

/** Holds a value until the end of the slice. Its row would otherwise be copied by each collection that valuing the rest sets off. */
export function defer(result: unknown[][], row: number, value: number): void {
  if (deferred === MOST_DEFERRED) makeDeferredRows(result);
  places[deferred] = row;
  values[deferred++] = value;
}

export function makeDeferredRows(result: unknown[][]): void {
  for (let k = 0; k < deferred; k++) result[places[k]] = rowOf(values[k]);
  deferred = 0;
}

/** Drops whatever a slice that failed has left behind. */
export function forgetDeferredRows(): void {
  deferred = 0;
}
