// The payments behind a result.
import { type Contract, jointSurvivor } from "../../core/contract/contract";
import { parseContract, type Parsed } from "../../core/contract/parse";
import { attempt, LifeError } from "../../core/errors";
import { isLife, type Settings } from "../../functions/declarations";
import { definitionOf } from "../../functions/definitions";
import { restated, shown, shows, type Subject, withOption } from "./subject";

export interface Year {
  year: number;
  expected: number;
  present: number;
}

export interface Profile {
  years: Year[];
  /** They are the contract's benefits alone, as the result is not their sum. */
  benefitsOnly: boolean;
}

export function takesRate({ definition }: Subject): boolean {
  return definition.parameters.some((parameter) => !isLife(parameter) && parameter.name === "rate");
}

/** The present value of the contract of a premium, yield or the like. A function that has no rate gives one. */
export function benefitsOf(subject: Subject, value: unknown): Subject | undefined {
  if (!subject.definition.openLives) return undefined;
  if (!takesRate(subject) && typeof value !== "number") return undefined;
  return restated(subject, definitionOf("VALUE"), { rate: value as number });
}

/** Without any approximation, which has no payments. */
export function exactly(subject: Subject): Subject {
  return withOption(withOption(subject, "method", "exact"), "three lives", "exact");
}

/** @param value The subject's result, if it is one number. */
export async function profileOf(subject: Subject, value: unknown, signal?: AbortSignal): Promise<Profile | undefined> {
  const benefitsOnly = !shows(subject.definition).includes("yearly");
  const source = benefitsOnly ? benefitsOf(subject, value) : subject;
  const rows = (source && (await shown(source, "yearly", signal)))?.slice(1) as number[][] | undefined;
  if (!rows?.length) return undefined;
  return { years: rows.map(([year, expected, present]) => ({ year, expected, present })), benefitsOnly };
}

/** An element's contract. A named function tells it only through the clauses of its working. */
export async function contractOf(subject: Subject, settings: Settings): Promise<Contract | undefined> {
  if (settings.contract) return (settings.contract as Parsed<Contract>).value;
  if (subject.definition.parameters.some((parameter) => "key" in parameter && parameter.key === "share")) {
    const { share = 0, alone = 1, married = 1 } = settings as Record<string, number | undefined>;
    return jointSurvivor(share, alone, married);
  }
  const working = await shown(exactly(subject), "working");
  const texts = new Set(working?.slice(1).map(([clause]) => String(clause).replace(/ \([a-z ]+\)$/, "")));
  const parsed = [...texts].map((text) => attempt(() => parseContract(text).value));
  // An endowment or a refund has rows of its own, but is one of the terms.
  const clauses = parsed.flatMap((contract) => (contract instanceof LifeError ? [] : contract));
  return clauses.length > 0 ? clauses : undefined;
}

/** The settings, with the frequency that an expectation of life implies. */
export function withImpliedTerms({ definition }: Subject, settings: Settings): Settings {
  if (!definition.options.some(({ key }) => key === "curtate")) return settings;
  return { ...settings, frequency: settings.curtate ? 1 : Infinity };
}
