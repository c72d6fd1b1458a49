import { attempt, LifeError, refuse } from "../../core/errors";
import type { Life } from "../../core/mortality/life";
import { Shortcuts } from "../../core/valuation/shortcuts/shortcuts";
import type { Valuer } from "../../core/valuation/terms";
import type { ValueFunction } from "../declarations";
import { type Call, isDefault } from "./bind";
import { emptyLives, fillLives } from "./lives";

/** From this many elements, tabulating and remembering repay their cost. */
export const MANY = 64;
/** The most combinations of per-row settings that one call keeps ready. */
const MOST_PREPARED = 4096;
const UNTABULATED = new Shortcuts(false);

/** A level for each varying setting, keyed by its cell, with the valuer or its refusal at the end. */
type Prepared = Map<unknown, Prepared | Valuer | LifeError>;

export function refuseOverflow(): never {
  return refuse("The result is too large to hold. Check the rate, the escalation and the term.");
}

/** Values the elements of one call. */
export class Elements {
  private readonly lives: Life[];
  private readonly shortcuts: Shortcuts;
  /** The one valuer of a call in which only the lives vary. */
  readonly only: Valuer | undefined;
  private prepared: Prepared | undefined;
  private preparedCount = 0;
  private asked = 0;
  /** Kept for the sake of its shapes: see warm.ts. */
  latest: Valuer | undefined;

  constructor(
    private readonly definition: ValueFunction,
    private readonly call: Call,
  ) {
    const { lives, varying } = call;
    const many = call.rows * call.columns >= MANY;
    this.lives = emptyLives(lives);
    this.shortcuts = many ? new Shortcuts(true) : UNTABULATED;
    this.only = varying.length === 0 ? definition.prepare(call.settings, lives.length, this.shortcuts) : undefined;
  }

  /** The value of an element of the loaded block, or NaN if one of its ages is empty. */
  value(at: number): number {
    if (!fillLives(this.call.lives, at, this.lives)) return NaN;
    const value = (this.only ?? this.valuerAt(at))(this.lives);
    return Number.isFinite(value) ? value + 0 : refuseOverflow();
  }

  /** Lets go of all the valuers but the latest. */
  release(): void {
    this.prepared = undefined;
  }

  private valuerAt(at: number): Valuer {
    // Where nearly every row has settings of its own, looking for earlier ones is wasted.
    if (this.preparedCount > 0.9 * ++this.asked && this.preparedCount > MOST_PREPARED) {
      this.preparedCount++;
      return this.prepare(at);
    }
    const { varying } = this.call;
    const last = varying.length - 1;
    const room = this.preparedCount < MOST_PREPARED;
    let level: Prepared | undefined = (this.prepared ??= new Map());
    for (let k = 0; k < last && level; k++) {
      const cell = varying[k].source.cell(at);
      let next = level.get(cell) as Prepared | undefined;
      if (!next && room) level.set(cell, (next = new Map()));
      level = next;
    }
    const key = varying[last].source.cell(at);
    let valuer = level?.get(key) as Valuer | LifeError | undefined;
    if (!valuer) {
      valuer = attempt(() => this.prepare(at));
      if (room) level?.set(key, valuer);
      this.preparedCount++;
    }
    if (valuer instanceof LifeError) throw valuer;
    return valuer;
  }

  private prepare(at: number): Valuer {
    const settings = { ...this.call.settings };
    for (const { source, input } of this.call.varying) {
      const cell = source.cell(at);
      if (!isDefault(input, cell, true)) settings[input.key] = input.read(cell, source.name);
    }
    return (this.latest = this.definition.prepare(settings, this.lives.length, this.shortcuts));
  }
}
