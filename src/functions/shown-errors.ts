// How a refusal appears in a cell.
import type { LifeError } from "../core/errors";
import { LONGEST_MESSAGE } from "../core/limits";

/** The errors that a custom function may give. #REF! and #NAME? can come in, but not go out. */
const CODES = ["#VALUE!", "#N/A", "#DIV/0!", "#NUM!", "#NULL!"] as const;
export type ShownCode = (typeof CODES)[number];

const CUT_LENGTH = 240;

/** The error of the input that caused the refusal, or else #VALUE!. */
export function shownCode({ code }: LifeError): ShownCode {
  return CODES.find((shown) => shown === code) ?? "#VALUE!";
}

/** The message, cut between words if it is too long to be shown. */
export function shownMessage({ message }: LifeError): string {
  if (message.length <= LONGEST_MESSAGE) return message;
  const space = message.lastIndexOf(" ", CUT_LENGTH);
  return `${message.slice(0, space > CUT_LENGTH / 2 ? space : CUT_LENGTH)} ...`;
}
