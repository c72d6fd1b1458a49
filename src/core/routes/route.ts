import type { Status } from "../contract/status";
import type { Interest } from "../interest/interest";
import type { Independent } from "../law/independent";
import type { AgeColumns, Valuer } from "../payments/basis";

/** A faster way to one part's value. */
export interface Route extends Pick<Valuer, "lookUp"> {
  /** Gives `scale` times the value, or undefined for lives on which it declines. */
  (law: Independent, scale: number): number | undefined;
}

/** A route that is ready but for its interest, which it may decline. */
export type AtRate = (interest: Interest) => Route | undefined;

/** Routes in order of preference, with a gap for each that does not apply. One is made only when it is reached. */
export type Candidates = Generator<Route | false | undefined, void>;

/** Tries some routes in turn. */
export class FirstOf {
  private readonly first: Route | undefined;
  private others: FirstOf | undefined;

  constructor(private readonly candidates: Candidates) {
    let next = candidates.next();
    while (!next.done && !next.value) next = candidates.next();
    this.first = next.value || undefined;
  }

  value(law: Independent, scale: number): number | undefined {
    return this.first && (this.first(law, scale) ?? (this.others ??= new FirstOf(this.candidates)).value(law, scale));
  }

  lookUp(columns: AgeColumns, scale: number): void {
    this.first?.lookUp?.(columns, scale);
  }
}

/** Whether a status pays nothing once its lives are dead, and never less than nothing before. */
export function endsWithItsLives(status: Status): boolean {
  return status.lives.length > 0 && status.pays(0) === 0 && status.nodes.every(({ payment }) => payment >= 0);
}
