// Sums of money as a census has them: numbers, or text with currency signs and either decimal mark.
import { refuse } from "../../core/errors";
import { figure, quoted } from "../../core/words";
import { type Grid, hasCell } from "../../tables/cells";
import { textNumber, type TextNumber } from "../../tables/numbers";
import type { DeclaredInput } from "../declarations";
import type { Reader } from "./readers";

type Mark = "point" | "comma";

interface Money extends TextNumber {
  /** Its sign or code, or "". */
  currency: string;
}

/** The dinars and rials that are written to three decimal places. */
const IN_THOUSANDTHS = "BHD IQD JOD KWD LYD OMR TND".split(" ");
const CODES = [
  ..."AED ARS AUD BDT BRL CAD CHF CLP CNY COP CZK DKK EGP EUR GBP GHS HKD HUF IDR ILS INR ISK JPY KES KRW".split(" "),
  ..."LKR MAD MXN MYR NGN NOK NZD PEN PHP PKR PLN QAR RON RUB SAR SEK SGD THB TRY TWD UAH USD VND ZAR".split(" "),
  ...IN_THOUSANDTHS,
];
const CURRENCY = new RegExp(
  String.raw`[A-Z]{0,3}\p{Sc}|(?<!\p{L})(?:${CODES.join("|")}|R[sMp]?\.?|[kK]r\.?|S?Fr\.?|zł|Kč|Ft)(?!\p{L})|[円元원]`,
  "u",
);

/** Two codes, or two signs, are two currencies. A code and a sign may be one. */
function twoAmong(currencies: readonly string[]): string[] | undefined {
  const signs = new Set(currencies.flatMap((currency) => /\p{Sc}/u.exec(currency) ?? []));
  return [[...signs], currencies.filter((currency) => CODES.includes(currency))].find(({ length }) => length > 1);
}

function moneyIn(text: string): Money | undefined {
  const tidy = text.normalize("NFKC");
  const currency = CURRENCY.exec(tidy)?.[0] ?? "";
  const figures = tidy
    .replace(currency, "")
    .trim()
    // Accounts write 0 as a dash, a negative sum in brackets, and no cents as ".-".
    .replace(/^[-–—]$/, currency ? "0" : "")
    .replace(/^\((.*)\)$/, "-$1")
    .replace(/^([-−])\s+/, "$1")
    .replace(/(?<=\d)(?:([.,])[-–]{1,2}|\/-)$/, (_, mark?: string) => (mark ? `${mark}00` : ""));
  const number = textNumber(figures);
  return number && { ...number, currency };
}

/** The decimal mark that a figure must have, if it can be read in only one way. */
function markOf({ point, comma }: TextNumber): Mark | undefined {
  return Number.isNaN(point) ? "comma" : Number.isNaN(comma) ? "point" : undefined;
}

/** A reader for the cells of one range, which settle between them whether 12.500 is 12½ or 12,500. */
function moneyReader(grid: Grid, read: Reader<number>): Reader<number> {
  if (!hasCell(grid, "string")) return read;
  const marks = new Set<Mark | undefined>();
  const currencies = new Set<string>();
  let grouped: string | undefined;
  for (const row of grid) {
    for (const cell of row) {
      const money = typeof cell === "string" ? moneyIn(cell) : undefined;
      if (!money) continue;
      marks.add(markOf(money));
      if (money.currency) currencies.add(money.currency);
      if (markOf(money) === "comma" && /\d\.\d{3}/.test(cell as string)) grouped = cell as string;
    }
  }
  const mark = marks.has("point") === marks.has("comma") ? undefined : marks.has("point") ? "point" : "comma";
  const [currency] = currencies;
  const two = twoAmong([...currencies]);

  function valueOf(money: Money, text: string, name: string): number {
    const { point, comma } = money;
    const shown = markOf(money) ?? mark;
    if (shown || point === comma) return money[shown ?? "point"];
    const [small, large] = Math.abs(point) < Math.abs(comma) ? [point, comma] : [comma, point];
    if (currency && !IN_THOUSANDTHS.includes(currency)) return large;
    return refuse(
      `${name} is the text ${quoted(text)}, which could be ${figure(small)} or ${figure(large)}, as its mark ` +
        "could be a decimal mark or a thousands separator: enter it as a number.",
    );
  }

  return (cell, name) => {
    if (two) refuse(`${name} has sums in both ${two[0]} and ${two[1]}. Convert them to one currency.`);
    if (grouped && typeof cell === "number" && Math.abs(cell) < 1000 && !Number.isInteger(cell)) {
      refuse(
        `${name} is ${figure(cell)} beside text such as ${quoted(grouped)}, so pasting may have taken a thousands ` +
          "separator for a decimal point. Format the column as text, and paste it again.",
      );
    }
    const money = typeof cell === "string" ? moneyIn(cell) : undefined;
    return read(money ? valueOf(money, cell as string, name) : cell, name);
  };
}

/** An input that is a sum of money, which `read` checks. */
export function money(read: Reader<number>): Pick<DeclaredInput<number>, "read" | "readerFor"> {
  return {
    read: (cell, name) => moneyReader([[cell]], read)(cell, name),
    readerFor: (grid) => moneyReader(grid, read),
  };
}
