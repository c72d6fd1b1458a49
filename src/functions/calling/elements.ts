import { attempt, LifeError, refuse } from "../../core/errors";
import { MAX_AGE } from "../../core/limits";
import type { Life } from "../../core/mortality/life";
import { Shortcuts } from "../../core/valuation/shortcuts/shortcuts";
import type { Valuer } from "../../core/valuation/terms";
import type { ValueFunction } from "../declarations";
import { type Call, isDefault } from "./bind";
import { cellAt, emptyLives, fillLives } from "./lives";

/** From this many elements, tabulating and remembering repay their cost. */
const MANY = 64;
/** The most combinations of per-row settings that one call keeps ready. */
const MOST_PREPARED = 4096;
const AGES = MAX_AGE + 1;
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
  private readonly only: Valuer | undefined;
  private prepared: Prepared | undefined;
  private preparedCount = 0;
  /** Values by whole age, where that is all that varies. A portfolio has few pairs of ages and many rows. */
  private readonly byAges: Float64Array | undefined;

  constructor(
    private readonly definition: ValueFunction,
    private readonly call: Call,
  ) {
    const { lives, varying } = call;
    const many = call.rows * call.columns >= MANY;
    this.lives = emptyLives(lives);
    this.shortcuts = many ? new Shortcuts(true) : UNTABULATED;
    this.only = varying.length === 0 ? definition.prepare(call.settings, lives.length, this.shortcuts) : undefined;
    const remember = many && this.only && (lives.length === 1 || lives.length === 2) && lives.every(({ table }) => table);
    this.byAges = remember ? new Float64Array(AGES ** lives.length).fill(NaN) : undefined;
  }

  /** The element's value, or empty text if one of its ages is empty. */
  at(row: number, column: number): number | "" {
    const { byAges } = this;
    if (!byAges) return this.compute(row, column);
    const { lives } = this.call;
    const a = cellAt(lives[0].ages, row, column);
    const b = lives.length === 2 ? cellAt(lives[1].ages, row, column) : 0;
    if (typeof a !== "number" || typeof b !== "number" || a >>> 0 !== a || b >>> 0 !== b || a >= AGES || b >= AGES) return this.compute(row, column);
    const known = byAges[a + AGES * b];
    return known === known ? known : (byAges[a + AGES * b] = this.compute(row, column) as number);
  }

  private compute(row: number, column: number): number | "" {
    if (!fillLives(this.call.lives, row, column, this.lives)) return "";
    const value = (this.only ?? this.valuerAt(row, column))(this.lives);
    return Number.isFinite(value) ? value + 0 : refuseOverflow();
  }

  private valuerAt(row: number, column: number): Valuer {
    const { varying } = this.call;
    const last = varying.length - 1;
    const room = this.preparedCount < MOST_PREPARED;
    let level: Prepared | undefined = (this.prepared ??= new Map());
    for (let k = 0; k < last && level; k++) {
      const cell = cellAt(varying[k], row, column);
      let next = level.get(cell) as Prepared | undefined;
      if (!next && room) level.set(cell, (next = new Map()));
      level = next;
    }
    const key = cellAt(varying[last], row, column);
    let valuer = level?.get(key) as Valuer | LifeError | undefined;
    if (!valuer) {
      valuer = attempt(() => this.prepare(row, column));
      if (room) level?.set(key, valuer);
      this.preparedCount++;
    }
    if (valuer instanceof LifeError) throw valuer;
    return valuer;
  }

  private prepare(row: number, column: number): Valuer {
    const settings = { ...this.call.settings };
    for (const source of this.call.varying) {
      const cell = cellAt(source, row, column);
      if (!isDefault(source.input, cell, true)) settings[source.input.key] = source.input.read(cell, source.name);
    }
    return this.definition.prepare(settings, this.lives.length, this.shortcuts);
  }
}
