// What a worksheet function is made of. Validation, Excel's metadata, the pane's help and the reference page all derive from it.
import type { Life } from "../core/mortality/life";
import type { Shortcuts } from "../core/valuation/shortcuts/shortcuts";
import type { Valuer } from "../core/valuation/terms";
import type { Grid, Value } from "../tables/cells";
import type { Reader } from "./inputs/readers";

/** A required argument or an option. Its value, once read, is the setting called `key`. */
export interface Input {
  name: string;
  key: string;
  help: string;
  read: Reader<unknown>;
  /** Reads a range of several cells as one value. It returns undefined if the range is an array of values after all. */
  whole?: (grid: Grid, name: string) => unknown;
}

export interface Option extends Input {
  /** The default, as the help shows it. */
  fallback: string;
  /** Its words, for the help and the pane's lists. */
  words?: readonly string[];
  /** 0 is not a value of this option, so it is Excel's form of an empty cell: anywhere, or only within a range. */
  zeroIsBlank?: "always" | "in a range";
}

/** A life takes two arguments, its table and its age. */
export interface LifeInput {
  life: number;
  role: string;
}

export type Parameter = Input | LifeInput;

export function isLife(parameter: Parameter): parameter is LifeInput {
  return "life" in parameter;
}

/** The values of a call's arguments and options, by key. */
export type Settings = object;

interface Declaration {
  name: string;
  summary: string;
  parameters: readonly Parameter[];
  options: readonly Option[];
  /** Lives come before the options in the repeating parameter. */
  openLives?: boolean;
  /** A fresh set of settings, as they stand before any argument is read. */
  defaults: () => Settings;
  /** The arguments of a formula that works as typed. */
  example: string;
}

/** Gives one number for each element of its broadcast arguments. */
export interface ValueFunction<S = Settings> extends Declaration {
  prepare(settings: S, lives: number, shortcuts: Shortcuts | undefined): Valuer;
  /** The expected payments behind the value, for the pane's chart. */
  working?(settings: S, lives: readonly Life[]): Value[][];
}

/** Takes single values, and spills rows under a header. */
export interface SpillFunction<S = Settings> extends Declaration {
  spill(settings: S, lives: readonly Life[]): Value[][];
}

export type Definition = ValueFunction | SpillFunction;
