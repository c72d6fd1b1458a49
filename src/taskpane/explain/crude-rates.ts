// The crude death rates behind a study or a graduation.
import { Job } from "../../functions/calling/job";
import { graduatedRates, type RatesAtAge, studiedRates } from "../../functions/experience/crude-rates";
import { study, type StudySettings } from "../../functions/experience/study";
import { finished } from "../formula/calculate";
import { callOf, type Subject } from "./subject";

/** By key, as a study made with `by` has several. Each is worked out when it is wanted. */
export type RatesByKey = { key: string; rates(): RatesAtAge[] }[];

export async function ratesOfStudy(subject: Subject, signal?: AbortSignal): Promise<RatesByKey> {
  const { settings, tables } = callOf(subject);
  const studies = await finished(new Job(study(settings as unknown as StudySettings, tables!)), signal);
  return [...studies].map(([key, own]) => ({ key: String(key), rates: () => studiedRates(own) }));
}

export function ratesOfGraduation(subject: Subject): Promise<RatesByKey> {
  const rates = graduatedRates(callOf(subject).settings as unknown as Parameters<typeof graduatedRates>[0]);
  return Promise.resolve([{ key: "", rates: () => rates }]);
}

/** How often the table is within the intervals. @param table What to call it. */
export function agreementWords(rates: RatesAtAge[], table: string): string {
  const compared = rates.flatMap(({ crude, table: rate }) => (crude && rate !== undefined ? { ...crude, rate } : []));
  const inside = compared.filter(({ lower, rate, upper }) => lower <= rate && rate <= upper).length;
  return [
    compared.length > 0 && `The ${table} is within the interval at ${inside} of ${compared.length} ages.`,
    rates.some(({ crude }) => crude?.rate === 0) && "An age with no deaths has no dot, and its interval starts at 0.",
  ]
    .filter(Boolean)
    .join(" ");
}
