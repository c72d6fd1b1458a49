// The sheets of the pricing workbook that value a pension scheme.
import { BASIS } from "./basis-sheet";
import { serialOf } from "../tables/dates";
import { type Content, LOOKS, type Patch, type SheetPlan } from "./book";
import { AS, formula, header, note, results, sentence, spilled, steps, title } from "./layout";

const MEMBERS = 1000;
const FIRST_ROW = 7;
const DAYS_A_YEAR = 365;
/** The profile has a row for each year until the youngest life must have died. */
const MOST_YEARS = 150;

const GENERATIONAL = [BASIS.interest, `${BASIS.tables}, ${BASIS.improvement}`, BASIS.date];
const TERMS = note("A4", sentence(`Pensions from age {PensionAge}, ${BASIS.pensions}; ${BASIS.spouses}`));

/** The same invented members every time. Three in four are married, and a husband is usually the older. */
function census(): Content[][] {
  let seed = 1783;
  const draw = (choices: number): number => {
    seed = (seed * 48_271) % 2_147_483_647;
    return Math.floor((seed / 2_147_483_647) * choices);
  };
  return steps(1, MEMBERS).map((member) => {
    const isMale = draw(2) === 0;
    const born = serialOf(1936, 1, 1) + draw(45 * DAYS_A_YEAR);
    const spouseBorn = born + (isMale ? -3 : -7) * DAYS_A_YEAR + draw(10 * DAYS_A_YEAR);
    const marriage = draw(4) > 0 ? [1, isMale ? "F" : "M", spouseBorn] : [0, null, null];
    return [member, isMale ? "M" : "F", born, 2000 + 100 * draw(380), ...marriage];
  });
}

/** The one formula for the whole census. Only M and F are given a table, so any other sex is an error. */
function scheme(show?: string): string {
  const projected = (table: string): string =>
    `LIFE.PROJECT(${table}, Improvement, TableYear, "valuation", YEAR(ValuationDate))`;
  const args = [
    "MemberSex, MemberAge, SpouseSex, SpouseAge, BasisRate, SpouseShare, PensionOptions",
    '"amount", Pension, "married", Married, "start age", PensionAge',
    `"table M", ${projected("MaleTable")}`,
    `"table F", ${projected("FemaleTable")}`,
    ...(show ? [`"show", "${show}"`] : []),
  ];
  return `LIFE.JOINTSURVIVOR(${args.join(", ")})`;
}

export function portfolioSheet(): SheetPlan {
  const lastRow = FIRST_ROW + MEMBERS - 1;
  const column = (letter: string): string => `${letter}${FIRST_ROW}:${letter}${lastRow}`;
  const ages = (letter: string, born: string, name: string): Patch => ({
    ...spilled(column(letter), `LIFE.AGE(${column(born)}, ValuationDate)`, AS.age),
    name,
  });
  const given = ["Member", "Sex", "Born", "Pension", "Married", "Spouse's sex", "Spouse born"];
  return {
    name: "Portfolio",
    widths: [72, 48, 96, 80, 72, 108, 108, 64, 108, 112],
    frozenRows: FIRST_ROW - 1,
    patches: [
      ...title(
        "Portfolio",
        "A census of 1,000 invented members, all valued by the one formula in J7.",
        ...GENERATIONAL,
      ),
      TERMS,
      ...results(4, "I", "J", [
        ["Total", scheme("total"), AS.money],
        ["Duration, years", scheme("duration"), AS.age],
      ]),
      header("A6", [...given, "Age", "Spouse's age", "Value"]),
      { at: `A${FIRST_ROW}:G${lastRow}`, cells: census(), look: { colour: LOOKS.input.colour, align: "right" } },
      { at: column("B"), name: "MemberSex" },
      { at: column("C"), format: AS.date },
      { at: column("D"), format: AS.money, name: "Pension" },
      { at: column("E"), name: "Married" },
      { at: column("F"), name: "SpouseSex" },
      { at: column("G"), format: AS.date },
      ages("H", "C", "MemberAge"),
      ages("I", "G", "SpouseAge"),
      spilled(column("J"), scheme(), AS.money),
    ],
  };
}

export function profileSheet(): SheetPlan {
  const last = 6 + MOST_YEARS;
  // A profile that fails is one error in A6, and its empty columns must not total 0.
  const totals = [..."BC"].map((letter) => formula(`IF(ISERROR(A6), A6, SUM(${letter}7:${letter}${last}))`));
  return {
    name: "Profile",
    widths: [60, 130, 130],
    frozenRows: 6,
    patches: [
      ...title(
        "Yearly profile",
        "What the portfolio is expected to pay in each year, and its present value.",
        ...GENERATIONAL,
      ),
      TERMS,
      { at: "A5:C5", cells: [["Total", ...totals]], look: LOOKS.result, format: AS.money },
      spilled(`A6:C${last}`, scheme("yearly"), AS.money),
      { at: "A6:C6", look: LOOKS.header },
    ],
  };
}
