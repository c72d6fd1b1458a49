// What an exit pays, as formulas: final pay, the units, the cap, and the part that the measure counts.
import type { BenefitTerms } from "../../../core/active/benefit";
import type { PayTerms } from "../../../core/active/pay";
import type { Scheme } from "../../../core/active/scheme";
import { SAME_TIME } from "../../../core/interest/interest";
import { formula } from "../../layout";
import { type Lookup, PERCENT } from "../basis";
import type { Cells, Columns } from "../columns";
import type { Margin } from "../margin";
import { accrualTable, FACTOR, figuresTable, growthTable, type PayCells, payTable } from "./tables";

/** A member's own figures, and the scheme's. */
export interface Earning extends Scheme {
  age: number;
  service: number;
  salary: number;
  cap: number | undefined;
}

const isProrated = ({ measure, attribution }: BenefitTerms): boolean =>
  attribution === "prorate" && measure !== "all benefits";

/** The last is the benefit that is counted. */
export function benefitHeadings(terms: BenefitTerms): string[] {
  const part = isProrated(terms) ? "Share counted" : terms.measure === "service cost" && "Benefit so far";
  return ["Final pay", "Service counted", "Units", "Benefit", ...(part ? [part, "Benefit counted"] : [])];
}

export function payNote({ average }: PayTerms): string {
  const final = average > 0 ? "its mean over the years averaged, up to the exit" : "its rate just before the exit";
  return `The table of pay, to the right, has a row for each change in pay. Final pay is ${final}.`;
}

export function benefitNote(terms: BenefitTerms): string {
  const { measure } = terms;
  const whole = "The benefit is the units times final pay, up to any cap, for the service";
  if (measure === "all benefits") return `${whole} up to the exit.`;
  const years = measure === "liability" ? "the service so far" : "the service in the coming year";
  if (isProrated(terms)) return `${whole} up to the exit. The share counted is ${years} over all that service.`;
  if (measure === "liability") return `${whole} so far.`;
  return `${whole} up to a year from now, or to an earlier exit. What is counted is that less the benefit so far.`;
}

function payOf(terms: Earning, until: number, margin: Margin, columns: Columns): Lookup {
  const { age, growth, scale, average, nextRise } = terms;
  const salary = margin.input("Salary", terms.salary);
  const level = growth.isLevel ? margin.input("Salary growth", growth.last, PERCENT) : undefined;
  const rises = level ? undefined : columns.beside((corner) => growthTable(growth, corner));
  const cells: PayCells = { salary, growth: (rise) => level ?? rises!.at(rise) };
  margin.figure("Years to the next rise", nextRise);
  if (average > 0) cells.average = margin.figure("Years averaged", average);
  if (scale) {
    const table = columns.beside((corner) => figuresTable(scale, "Salary scale", corner));
    const now = margin.figure("Scale now", formula(table.at(String(Math.floor(age + SAME_TIME)))), FACTOR);
    cells.scale = { at: (wholeAge) => table.at(wholeAge), now };
  }
  return columns.beside((corner) => payTable(terms, age, until, cells, corner));
}

export class BenefitCells {
  private readonly pay: Lookup;
  private readonly units: (service: string) => string;
  private readonly cap: string | undefined;

  /**
   * @param service The cell of the service so far.
   * @param until Years to the last exit.
   */
  constructor(
    private readonly terms: Earning,
    private readonly service: string,
    until: number,
    margin: Margin,
    columns: Columns,
  ) {
    const { accrual, cap } = terms;
    this.pay = payOf(terms, until, margin, columns);
    const level = accrual.isLevel ? margin.input("Accrual", accrual.last, FACTOR) : undefined;
    const table = level ? undefined : columns.beside((corner) => accrualTable(accrual, corner));
    this.units = (years) => table?.at(years) ?? `${level}*${years}`;
    this.cap = cap === undefined ? undefined : margin.input("Cap", cap);
  }

  /** @param at The cell of the row under a heading. */
  row(at: (heading: string) => string): Cells {
    const { service, cap, terms } = this;
    const [time, atExit] = [at("Time"), at("Service at exit")];
    const capped = (units: string): string => {
      const benefit = `${units}*${at("Final pay")}`;
      return cap ? `MIN(${cap},${benefit})` : benefit;
    };
    const comingYear = `MIN(${time},1)`;
    const byFormula = { liability: service, "service cost": `${service}+${comingYear}`, "all benefits": atExit };
    const cells = {
      "Final pay": formula(this.pay.at(time)),
      "Service counted": formula(isProrated(terms) ? atExit : byFormula[terms.measure]),
      Units: formula(this.units(at("Service counted"))),
      Benefit: formula(capped(at("Units"))),
    };
    if (isProrated(terms)) {
      const years = terms.measure === "liability" ? service : comingYear;
      const share = formula(`IF(${atExit}=0,0,${years}/${atExit})`);
      return {
        ...cells,
        "Share counted": share,
        "Benefit counted": formula(`${at("Benefit")}*${at("Share counted")}`),
      };
    }
    if (terms.measure !== "service cost") return cells;
    const counted = formula(`${at("Benefit")}-${at("Benefit so far")}`);
    return { ...cells, "Benefit so far": formula(capped(`(${this.units(service)})`)), "Benefit counted": counted };
  }
}
