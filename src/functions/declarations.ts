// What a worksheet function is made of. Validation, the type of its settings, Excel's metadata, the pane's help and the
// reference page all derive from its declaration.
import type { Life } from "../core/mortality/life";
import type { Grid, Value } from "../tables/cells";
import type { Steps } from "./calling/job";
import type { TableNames } from "./inputs/own-tables";
import type { Reader } from "./inputs/readers";

/** A required argument or an option, whose value is a `T`. */
export interface DeclaredInput<T> {
  /** What the user calls it, if not by its key. */
  name?: string;
  help: string;
  read: Reader<T>;
  /** Reads a range of several cells as one value. It returns undefined if the range is an array of values after all. */
  whole?: (grid: Grid, name: string) => T | undefined;
  /** Makes the reader of an array's cells, where the array as a whole decides how each is read. */
  readerFor?: (grid: Grid, name: string) => Reader<T>;
  /** Nearly every row has its own. So `prepare` must not use it, and an element finds it in its `row`. */
  eachRow?: boolean;
  /** A row of its figures is a set of scenarios for the same lives. */
  isScenario?: boolean;
  /** Whether the other settings leave it no meaning. Its cell is then not read, and may hold anything. */
  isMoot?: (others: Readonly<Settings>) => boolean;
}

export interface DeclaredOption<T> extends DeclaredInput<T> {
  /** The default, as the help shows it. An option that is not given is missing from the settings. */
  fallback: string;
  /** Its words, for the help and the pane's lists. */
  words?: readonly string[];
  /** 0 is not a value of this option, so it is Excel's form of an empty cell: anywhere, or only within a range. */
  zeroIsBlank?: "always" | "in a range";
  /** An empty cell is a missing figure and not the default, so the reader is given it. */
  readsGaps?: "always" | "in a range";
  /**
   * It stands for many, whose names hold the user's own words, as in "on retired". This finds those words in a name.
   */
  suffixIn?: (name: string) => string | undefined;
  /** A range that has no name before it, and is no block of options, is one of that many. */
  takesBareRanges?: boolean;
  /** Its purpose, by which long lists of options are divided. */
  group?: string;
  /** Other names for it. */
  aliases?: readonly string[];
  /** It is one of a set that has an option for each life, and this is its life. */
  life?: number;
  /** It rates that life's table. */
  rating?: Rating;
  /** It is that life's table within the deferral. */
  isDeferralTable?: boolean;
  /** Its value is a table, or a name for one in each row. */
  isTable?: boolean;
  /** It gives a name to one table, or to each in a range. */
  defines?: "table" | "tables";
}

export type Rating = "multiply" | "add" | "shift";

/** A life takes two arguments, its table and its age. */
export interface LifeInput {
  life: number;
  role: string;
  /** Its two arguments, if they are not tableA and ageA or the like. */
  table?: { name: string; help: string };
  age?: string;
  /** Some rows may do without it, as their `Prepared` says. Only the last life can be optional. */
  optional?: boolean;
}

export type DeclaredParameters = Record<string, DeclaredInput<unknown> | LifeInput>;
export type DeclaredOptions = Record<string, DeclaredOption<unknown>>;

export const input = <T>(declared: DeclaredInput<T>): DeclaredInput<T> => declared;
export const option = <T>(declared: DeclaredOption<T>): DeclaredOption<T> => declared;

type ValueOf<D> = D extends DeclaredInput<infer T> ? T : never;
export type ArgumentsOf<P> = { [K in keyof P as P[K] extends LifeInput ? never : K]: ValueOf<P[K]> };
export type OptionsOf<O> = { [K in keyof O]?: ValueOf<O[K]> };

/** The values of a call's arguments, and of the options that it gives, by key. */
export type Settings = Record<string, unknown>;

/** The values given for an option that stands for many, by their suffixes and in the order given. */
export function suffixed<T>(settings: object, key: string): Map<string, T> {
  const given = Object.entries(settings).filter(([name, value]) => name.startsWith(`${key}:`) && value !== undefined);
  return new Map(given.map(([name, value]) => [name.slice(key.length + 1), value as T]));
}

/** How many lives a call has, and how many elements. */
export interface Shape {
  lives: number;
  elements: number;
  /** The keys of the settings that differ from element to element. */
  varying?: readonly string[];
}

/** A function made ready for one combination of settings. */
export interface Prepared<S> {
  /** One element's result. Both arguments are reused for the next element. */
  value(lives: readonly Life[], row: Readonly<S>): number | "";
  /** How many of the lives it needs, and how many it uses if they are there. By default, all. */
  needs?: number;
  uses?: number;
  /** It takes lives that have not yet reached their tables' first ages, and refuses those that it must. */
  mayBeYounger?: boolean;
}

/** Makes the result for a group of elements once they are valued. Without `by` or "totals", they are all one group. */
export interface Summariser {
  (total: number): Value[][];
  /** It gives one figure, for all columns or for each, or a table of periods and payments. Any other takes no `by`. */
  layout?: "figure" | "each column" | "profile";
  /** Says which group is to be valued or summarised next, if more than its total is kept. */
  turnTo?: (group: number) => void;
}

/** One call's work. Whatever its elements share lives here, and goes when the call ends. */
export interface Calculation<S> {
  prepare(settings: Readonly<S>): Prepared<S>;
  /** If the call shows one result for all its elements. */
  summary?: Summariser;
  /** The result for a row whose amount is 0, if not 0. */
  ofNothing?: "";
}

interface Described {
  name: string;
  summary: string;
  /** Lives come before the options in the repeating parameter. */
  openLives?: boolean;
  /** How help shows the repeating parameter, if it holds more than options. */
  repeating?: { name: string; description: string };
  /** The arguments of a formula that works as typed. */
  example: string;
}

/** Parameters are in the order of the formula, and options in the order of the help. */
export interface Declaration<P, O> extends Described {
  parameters: P;
  options: O;
}

/** Gives one result for each element of its broadcast arguments. */
interface Elementwise<S> {
  /** @param settings Those that are the same for every element. */
  start(settings: Readonly<Partial<S>>, shape: Shape): Calculation<S>;
}

/** Takes single values, and spills rows under a header. */
interface Spilling<S> {
  /** It gives its steps, so Excel may cancel it. */
  mayBeLong?: boolean;
  /** @param tables Those that the call can name. */
  spill(settings: Readonly<S>, lives: readonly Life[], tables: TableNames): Value[][] | Steps<Value[][]>;
}

// The same, as everything that handles any function sees it.

type Keyed<D> = D & { key: string; name: string };
export type Input = Keyed<DeclaredInput<unknown>>;
export type Option = Keyed<DeclaredOption<unknown>>;
export type Parameter = Input | LifeInput;
type Listed = Declaration<readonly Parameter[], readonly Option[]>;
export type ValueFunction = Listed & Elementwise<Settings>;
export type SpillFunction = Listed & Spilling<object>;
export type Definition = ValueFunction | SpillFunction;

export function isLife(parameter: Parameter): parameter is LifeInput {
  return "role" in parameter;
}

/** Declared inputs as a list, each with its key and its name. */
export function keyed<D extends object>(declared: Record<string, D>): Keyed<D>[] {
  return Object.entries(declared).map(([key, item]) => ({ key, name: key, ...item }));
}

function listed({ parameters, options, ...rest }: Declaration<DeclaredParameters, DeclaredOptions>): Listed {
  return { ...rest, parameters: keyed(parameters), options: keyed(options) };
}

export function valueFunction<P extends DeclaredParameters, O extends DeclaredOptions>(
  declaration: Declaration<P, O> & Elementwise<NoInfer<ArgumentsOf<P> & OptionsOf<O>>>,
): ValueFunction {
  return listed(declaration) as ValueFunction;
}

export function spillFunction<P extends DeclaredParameters, O extends DeclaredOptions>(
  declaration: Declaration<P, O> & Spilling<NoInfer<ArgumentsOf<P> & OptionsOf<O>>>,
): SpillFunction {
  return listed(declaration) as SpillFunction;
}
