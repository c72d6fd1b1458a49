import type { Status } from "../contract/status";
import type { Interest } from "../interest/interest";
import type { Independent } from "../law/independent";
import type { Block, Valuer } from "../payments/basis";

/** A faster way to one part's value. */
export interface Route extends Pick<Valuer, "lookUp"> {
  /** Gives `scale` times the value, or undefined for lives on which it declines. */
  (law: Independent, scale: number): number | undefined;
}

/** A route that is ready but for its interest, which it may decline. */
export type AtRate = (interest: Interest) => Route | undefined;

/** Makes a route, if one applies. */
export type Candidate = () => Route | false | undefined;

/** Tries some routes in turn. Each is made only if those before it decline. */
export class FirstOf {
  private readonly routes: Route[] = [];

  constructor(private readonly candidates: Candidate[]) {}

  value(law: Independent, scale: number): number | undefined {
    for (let k = 0; k < this.routes.length || this.makeAnother(); k++) {
      const value = this.routes[k](law, scale);
      if (value !== undefined) return value;
    }
    return undefined;
  }

  lookUp(block: Block, scale: number): void {
    this.routes.at(0)?.lookUp?.(block, scale);
  }

  private makeAnother(): boolean {
    while (this.candidates.length > 0) {
      const route = this.candidates.shift()!();
      if (route) return this.routes.push(route) > 0;
    }
    return false;
  }
}

/** Whether a status pays nothing once its lives are dead, and never less than nothing before. */
export function endsWithItsLives(status: Status): boolean {
  return status.lives.length > 0 && status.pays(0) === 0 && status.nodes.every(({ payment }) => payment >= 0);
}
