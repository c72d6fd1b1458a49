import { distance } from "fastest-levenshtein";

/** The form in which names are compared: case, spaces, dashes and underscores do not count. */
export function plain(text: string): string {
  return text.toLowerCase().replace(/[\s_\-\u2010-\u2015\u200b]+/g, "");
}

/** The candidate that `text` is most likely a misspelling of, if any is close. */
export function nearest(text: string, candidates: readonly string[]): string | undefined {
  const typed = plain(text).slice(0, 60);
  let best: string | undefined;
  let least = Math.max(2, typed.length * 0.4) + 0.01;
  for (const candidate of candidates) {
    const word = plain(candidate);
    const abbreviated = typed.length >= 3 && word.startsWith(typed);
    const cost = abbreviated ? 1 : sorted(word) === sorted(typed) ? 0.5 : distance(typed, word);
    if (cost < least && cost < word.length) [best, least] = [candidate, cost];
  }
  return best;
}

function sorted(word: string): string {
  return [...word].sort().join("");
}

/** ` Did you mean "x"?`, or nothing when no candidate is close. */
export function suggestion(text: string, candidates: readonly string[]): string {
  const match = nearest(text, candidates);
  return match === undefined ? "" : ` Did you mean "${match}"?`;
}

/** `a, b or c`. */
export function listed(items: readonly string[], last: "and" | "or"): string {
  return items.length < 2 ? items.join("") : `${items.slice(0, -1).join(", ")} ${last} ${items[items.length - 1]}`;
}

export function quoted(text: string): string {
  return `"${text.length > 80 ? `${text.slice(0, 77)}...` : text}"`;
}

/** A number without floating-point noise. */
export function figure(value: number): string {
  return String(Number(value.toPrecision(10)));
}

/** The letter of the life at this position: A, B, C... */
export function letter(life: number): string {
  return String.fromCharCode(65 + life);
}
