// A model of states: its moves, and the forces and shares that their figures stand for.
import { DEAD, stateKey } from "../contract/state-names";
import { refuse } from "../errors";
import { SAME_TIME } from "../interest/interest";
import { MAX_AGE } from "../limits";
import { sumOf } from "../sum";
import { listed, quoted, suggestion } from "../words";
import { bandAt, type Clocks, cutsOf, type Rates } from "./rates";
import { type Exits, exitsBy, type Reading, ROUNDING } from "./readings";

/** States are known by their positions. */
export interface Move {
  from: number;
  to: number;
  rates: Rates;
}

/** A share of those in a state who move on reaching exactly an age. */
export interface MoveAtAge {
  from: number;
  to: number;
  age: number;
  share: number;
}

/** The most sets of exits that a model remembers. */
const MOST_KEPT = 20_000;
const ROOM_FOR_NAMES = 80;

export class Model {
  /** The position of `dead`, or −1 if nobody dies. */
  readonly dead: number;
  /** For each state, the times in a spell, from 0, at which its rates can change. */
  readonly cuts: readonly (readonly number[])[];
  /** Each pair of states that has a move of either kind. */
  readonly links: readonly { from: number; to: number }[];
  /** Some state remembers its spell. */
  readonly goesBySpell: boolean;
  private readonly emptiesFrom: number;
  private readonly movesOut: readonly (readonly Move[])[];
  /** For each state, the age from which a share or rate of 1 leaves nobody in it, and where they go. */
  private readonly emptied: readonly { age: number; shares: readonly number[] }[];
  private readonly exactAges: readonly number[];
  private readonly known = new Map<number, Exits>();

  /** @param states Their names. A life starts in the first. */
  constructor(
    readonly states: readonly string[],
    readonly reading: Reading,
    readonly moves: readonly Move[],
    readonly movesAtAges: readonly MoveAtAge[],
  ) {
    this.dead = this.find(DEAD);
    this.movesOut = states.map((_, state) => moves.filter(({ from }) => from === state));
    this.cuts = this.movesOut.map((out) =>
      [...new Set([0, ...out.flatMap(({ rates }) => cutsOf(rates))])].sort((a, b) => a - b),
    );
    const pairs = [...moves, ...movesAtAges].map(({ from, to }) => [`${from} ${to}`, { from, to }] as const);
    this.links = [...new Map(pairs).values()];
    this.exactAges = [...new Set(movesAtAges.map(({ age }) => age))].sort((a, b) => a - b);
    this.emptied = states.map((_, state) => this.whenEmptied(state));
    this.goesBySpell = states.some((_, state) => this.remembers(state));
    const mayEndSpell = ({ rates }: Move): boolean =>
      rates.periods.length > 0 && (reading === "dependent" || rates.bands.some(({ figures }) => figures.includes(1)));
    this.emptiesFrom = moves.some(mayEndSpell) ? 0 : Math.min(...this.emptied.map(({ age }) => age));
  }

  /** The position of a state, or −1. */
  find(name: string): number {
    const exact = this.states.indexOf(name);
    return exact >= 0 ? exact : this.states.map(stateKey).indexOf(stateKey(name));
  }

  /** The position of a state. @param subject Begins the refusal, as in `"state A" is`. */
  require(name: string, subject: string): number {
    const state = this.find(name);
    if (state >= 0) return state;
    const names = listed(this.states.map(quoted), "or");
    const hint = stateKey(name) === "alive" ? " For a life in any state but dead, write its letter alone." : "";
    return refuse(
      `${subject} ${quoted(name)}, but the model has no such state.${hint || suggestion(name, this.states)} ` +
        `Use ${names.length <= ROOM_FOR_NAMES ? names : "one that LIFE.STATES lists"}.`,
    );
  }

  label({ from, to }: { from: number; to: number }): string {
    return `${this.states[from]}>${this.states[to]}`;
  }

  /** Whether any rate out of a state depends on the time in it, or on the age at which it was entered. */
  remembers(state: number): boolean {
    return this.cuts[state].length > 1 || this.movesOut[state].some(({ rates }) => isByEntryAge(rates));
  }

  hasEntryAge(state: number, age: number): boolean {
    return this.movesOut[state].every(({ rates }) => !isByEntryAge(rates) || bandAt(rates, age));
  }

  /** Whether everyone in some state, or at some point of a spell, may have to leave at once at this age. */
  canEmpty(age: number): boolean {
    return age + SAME_TIME >= this.emptiesFrom;
  }

  hasSharesAt(age: number): boolean {
    return this.exactAges.some((exact) => Math.abs(exact - age) < SAME_TIME);
  }

  /** Whether lives move on birthdays, and this age is one. */
  endsYear(age: number): boolean {
    return this.reading === "year end" && Math.abs(age - Math.round(age)) < SAME_TIME;
  }

  /** The youngest entry age that has the same rates out of a state as this one. */
  entryRow(state: number, entryAge: number): number {
    let row = 0;
    for (const { rates } of this.movesOut[state]) {
      if (isByEntryAge(rates)) row = Math.max(row, bandAt(rates, entryAge)?.from ?? Math.floor(entryAge + SAME_TIME));
    }
    return Math.min(row, MAX_AGE + 1);
  }

  /** The next birthday, or age at which a share moves. */
  nextBreak(age: number): number {
    const birthday = Math.floor(age + SAME_TIME) + 1;
    return Math.min(birthday, this.exactAges.find((exact) => exact > age + SAME_TIME) ?? Infinity);
  }

  /** The states from which some of these can be reached, these among them. */
  leadingTo(targets: readonly number[]): number[] {
    const found = new Set(targets);
    for (const state of found) for (const { from, to } of this.links) if (to === state) found.add(from);
    return [...found];
  }

  /** The ways out of a state, from these clocks on. */
  exits(state: number, clocks: Clocks): Exits {
    const emptied = this.emptied[state];
    if (clocks.age + SAME_TIME >= emptied.age) return { force: Infinity, shares: emptied.shares };
    if (this.reading === "year end") return { force: 0, shares: this.shares([], []) };
    return this.byFigures(state, clocks);
  }

  /** The shares that move on reaching exactly this age, if any do. */
  sharesAt(state: number, age: number): number[] | undefined {
    const due = this.movesAtAges.filter((move) => move.from === state && Math.abs(move.age - age) < SAME_TIME);
    const shares = due.map(({ share }) => share);
    return due.length === 0 ? undefined : this.shares(due, shares);
  }

  /** Under "year end", the shares that move on a birthday, by the figures of the year that it ends. */
  sharesAtYearEnd(state: number, { age, entryAge, spell }: Clocks): readonly number[] {
    const { force, shares, fault } = this.byFigures(state, {
      age: age - 1,
      entryAge,
      spell: Math.max(0, spell - 1e-6),
    });
    if (fault) throw fault;
    return shares.map((share) => -share * Math.expm1(-force));
  }

  /** The exits that the figures give, whether or not the state has been emptied. */
  byFigures(state: number, clocks: Clocks): Exits {
    const cuts = this.cuts[state];
    let band = cuts.length - 1;
    while (band > 0 && cuts[band] > clocks.spell + SAME_TIME) band--;
    const age = Math.min(Math.floor(clocks.age + SAME_TIME), 2 * MAX_AGE);
    const key = ((band * 512 + age) * 256 + this.entryRow(state, clocks.entryAge)) * 16 + state;
    let exits = this.known.get(key);
    if (!exits) {
      if (this.known.size >= MOST_KEPT) this.known.clear();
      this.known.set(key, (exits = this.read(state, clocks)));
    }
    return exits;
  }

  private read(state: number, clocks: Clocks): Exits {
    const moves = this.movesOut[state];
    const named = moves.map((move) => ({ rates: move.rates, label: this.label(move) }));
    const { shares, ...exits } = exitsBy(this.reading, named, clocks);
    return { ...exits, shares: this.shares(moves, shares) };
  }

  private shares(moves: readonly { to: number }[], figures: readonly number[]): number[] {
    const shares = this.states.map(() => 0);
    moves.forEach(({ to }, k) => (shares[to] += figures[k]));
    return shares;
  }

  private whenEmptied(state: number): { age: number; shares: readonly number[] } {
    const exact = this.exactAges.find((age) => sumOf(this.sharesAt(state, age) ?? []) > 1 - ROUNDING) ?? Infinity;
    const byAge = this.movesOut[state].filter(({ rates }) => rates.periods.length === 0);
    const isGradual = this.reading === "independent" || this.reading === "dependent";
    for (let age = 0; isGradual && byAge.length > 0 && age < Math.min(exact, MAX_AGE + 1); age++) {
      const figures = byAge.map(({ rates }) => bandAt(rates, age)?.figures[0] ?? 0);
      const certain = byAge.filter((_, k) => figures[k] === 1);
      if (certain.length === 1) return { age, shares: this.shares(certain, [1]) };
      if (this.reading === "dependent" && Math.abs(sumOf(figures) - 1) < ROUNDING)
        return { age, shares: this.shares(byAge, figures) };
    }
    return { age: exact, shares: this.sharesAt(state, exact) ?? [] };
  }
}

function isByEntryAge({ bands, periods }: Rates): boolean {
  return periods.length > 0 && (bands[0].from > 0 || bands[0].until < Infinity);
}
