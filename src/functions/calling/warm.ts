// V8 throws away optimised code once no object of the shapes it was made for is left. Without something left over from
// recent calls, every recalculation after a full garbage collection would start cold.

const MOST_KEPT = 4;
const kept: object[] = [];
let turn = 0;

/** Holds on to a finished piece of work, which must have let go of any large ranges. */
export function keepWarm(work: object): void {
  kept[turn] = work;
  turn = (turn + 1) % MOST_KEPT;
}
