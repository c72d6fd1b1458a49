// What someone most likely wants who gives a name that is not one of a function's options.
import { listed, nearestFew, plain, quoted } from "../../core/words";
import type { Definition } from "../declarations";
import { isOptionName } from "./option-names";

const BY_ADJUST = 'as in LIFE.ADJUST(Males, "multiply", 90%).';

/**
 * Usual words that are spelt like the wrong option, or like none. Each hint needs an option, and the first that fits
 * is given.
 */
const USUAL: readonly [typed: RegExp, needs: string, hint: string][] = [
  [
    /^(increases|(pension|annual|yearly)increases?|index(ation|ing)|inflation|cola)$/,
    "escalation",
    'For yearly increases that compound, use "escalation".',
  ],
  [
    /^(waiting|deferred|elimination)period$/,
    "state A",
    'For a claim\'s waiting period, write it in the contract, as in "while A is sick after 13 weeks".',
  ],
  [
    /^(startage|(normal)?(retirement|pension)age|nra)$/,
    "start age STATE",
    'Name the exit, as in "start age left", 65.',
  ],
  [/^((normal)?(retirement|pension)age|nra)$/, "start age", 'For the age at which a pension starts, use "start age".'],
  [/^(groupby|group|section)$/, "by", 'For a result for each group, use "by".'],
  [/^multiply$/, "multiply A", 'Name the life, as in "multiply A".'],
  [/^multiply(m|f|males?|females?|men|women)$/, "table NAME", `Rate that table, ${BY_ADJUST}`],
  [/^multiplya?$/, "pension table", `Rate the table, ${BY_ADJUST}`],
  [/^multiplya?$/, "standard", `Rate the table, ${BY_ADJUST}`],
];

/** The rest of a sentence about the name, and what to do. */
export function whyNotAnOption({ options }: Definition, name: string): string {
  const names = options.flatMap((option) => [option.name, ...(option.aliases ?? [])]);
  const usual = USUAL.find(([typed, needs]) => typed.test(plain(name)) && names.includes(needs));
  if (usual) return `is not an option here. ${usual[2]}`;
  if (isOptionName(name)) return "is an option that this function cannot honour. Leave it out.";
  const [best, ...others] = nearestFew(name, names, 3).map(quoted);
  const meant = best === undefined ? "" : ` Did you mean ${best}?`;
  return `is not an option.${meant}${others.length === 0 ? "" : ` Or ${listed(others, "or")}?`}`;
}
