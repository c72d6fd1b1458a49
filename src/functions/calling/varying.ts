import { isEmpty } from "../../tables/cells";
import type { Input, Option, Settings } from "../declarations";
import { shiftRate } from "../inputs/rate-shift";
import type { Reader } from "../inputs/readers";
import type { Place, Source } from "./source";

/** Whether an option's cell asks for the default. */
export function isDefault(input: Input | Option, cell: unknown, inRange: boolean): boolean {
  if (!("fallback" in input) || input.readsGaps === "always") return false;
  if (cell !== 0) return isEmpty(cell);
  return input.zeroIsBlank === "always" || (inRange && input.zeroIsBlank === "in a range");
}

export function labelOf(input: Input | Option): string {
  return "fallback" in input ? `"${input.name}"` : input.name;
}

/** A setting that differs from element to element. */
export class Varying {
  /** It is an option, whose empty cells ask for the default. */
  private readonly hasDefault: boolean;

  constructor(
    readonly input: Input | Option,
    readonly source: Source,
    private readonly read: Reader<unknown> = input.read,
  ) {
    this.hasDefault = "fallback" in input && !("readsGaps" in input);
  }

  /** An element's value, or undefined for an option's default. */
  at(place: Place): unknown {
    const cell = this.source.cell(place);
    const { input, source } = this;
    if (source.trial !== undefined) return input.read(cell, source.name);
    return this.hasDefault && isDefault(input, cell, true) ? undefined : this.read(cell, source.name);
  }

  assign(settings: Settings, place: Place): void {
    settings[this.input.key] = this.at(place);
  }
}

/** An element's settings. @param varying With any that may be moot after the others. */
export function settingsAt(fixed: Readonly<Settings>, varying: readonly Varying[], place: Place): Settings {
  const settings = { ...fixed };
  for (const setting of varying) if (!setting.input.isMoot?.(settings)) setting.assign(settings, place);
  shiftRate(settings);
  return settings;
}
