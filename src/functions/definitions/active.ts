// ACTIVE: the liability for a working member.
import { EXIT_TIMINGS, Exits } from "../../core/active/exits";
import type { Factor } from "../../core/active/figures";
import { type ExitLine, Members } from "../../core/active/member";
import type { Household } from "../../core/active/pensions";
import type { Member, Rules, Scheme } from "../../core/active/scheme";
import { DEAD } from "../../core/contract/state-names";
import { refuse } from "../../core/errors";
import { SAME_TIME } from "../../core/interest/interest";
import type { Life } from "../../core/mortality/life";
import type { LifeTable } from "../../core/mortality/life-table";
import { type Mortality, SelectTable } from "../../core/mortality/select";
import { Schedule } from "../../core/schedule";
import type { Model } from "../../core/states/model";
import { StateTable } from "../../core/states/state-table";
import { Engine } from "../../core/valuation/engine";
import { figure, listed, quoted, suggestion } from "../../core/words";
import { type ArgumentsOf, input, keyed, type OptionsOf, suffixed, valueFunction } from "../declarations";
import { refuseUnstated } from "../inputs/married";
import { money } from "../inputs/money";
import { notNegative, percentHint, years } from "../inputs/readers";
import { requireModel } from "../inputs/table";
import { BENEFIT, PENSION_TABLE, PENSION_TERMS } from "./options/active";
import { rate, rateShift } from "./options/kinds";
import { tableOptions } from "./options/lives";
import { SOLVING } from "./options/solving";
import { by, type Display, displayOf, requireOneRow, show } from "./show";

const PARAMETERS = {
  A: {
    life: 0,
    role: "the member",
    table: { name: "exits", help: "A model from LIFE.STATES, whose first state is at work. Or a column of names." },
    age: "age",
  },
  service: input({ help: "Years of service so far.", read: years, eachRow: true }),
  // Under this key, a row of a range with a salary of 0 is left out, as one with an amount of 0 is.
  amount: input({ name: "salary", help: "The yearly rate of pay now.", ...money(notNegative), eachRow: true }),
  rate,
};
const OPTIONS = { ...BENEFIT, ...PENSION_TABLE, ...PENSION_TERMS, ...tableOptions(0), rateShift, show, by, ...SOLVING };

type Settings = Readonly<ArgumentsOf<typeof PARAMETERS> & OptionsOf<typeof OPTIONS>>;

export const EXITS_HEADER = ["time", "cause", "chance", "final pay", "benefit", "factor", "value"];

/** The scheme's rules, with the default for each that is not given. */
export function schemeOf(settings: Readonly<OptionsOf<typeof OPTIONS>>): Scheme {
  const { accrual, measure = "liability", attribution = "formula", nextRise = 1, average = 0, share = 0 } = settings;
  if (!accrual) refuse('"accrual" is empty. Give the share of final pay that a year of service earns.');
  const { salaryGrowth: growth = Schedule.ZERO, salaryScale: scale, exitTiming = "middle" } = settings;
  return { growth, nextRise, scale, average, accrual, measure, attribution, timing: EXIT_TIMINGS[exitTiming], share };
}

/** What each exit of a model pays. Refuses an option for an exit that the model does not have. */
function rulesOf(exits: Exits, settings: Settings): Rules {
  const { model, causes } = exits;
  const names = causes.map((cause) => model.states[cause]);
  const byState = <T>(key: string, option: string, fallback: T): T[] => {
    const values = model.states.map(() => fallback);
    for (const [name, value] of suffixed<T>(settings, key)) {
      if (!causes.includes(model.find(name))) {
        refuse(
          `"${option} ${name}" is given, but the model has no such exit.${suggestion(name, names)} ` +
            `Its exits are ${listed(names.map(quoted), "and")}.`,
        );
      }
      values[model.find(name)] = value;
    }
    return values;
  };
  return { exits, factors: byState<Factor>("on", "on", 1), startAges: byState("startAges", "start age", 0) };
}

/** Refuses options that have nothing to act on, whatever the row. @param given The keys of all that the call gives. */
function checkOptions(given: readonly string[]): void {
  const has = (key: string): boolean => given.some((one) => one === key || one.startsWith(`${key}:`));
  const first = (...keys: string[]): string | undefined =>
    keyed(PENSION_TERMS).find(({ key }) => keys.includes(key) && has(key))?.name;
  if (!has("accrual"))
    refuse('"accrual" is needed. Give the share of final pay that a year of service earns, such as 1/60.');
  const forPension = !has("pensionTable") && first(...Object.keys(PENSION_TERMS));
  if (forPension)
    refuse(`"${forPension}" is for a pension, but the benefit is a lump sum. Add a "pension table", or leave it out.`);
  const forDeferral = !has("startAges") && first("revaluation", "deathInDeferral");
  if (forDeferral)
    refuse(`"${forDeferral}" is for a deferred pension. Add one, such as "start age left", 65, or leave it out.`);
  if (has(`startAges:${DEAD}`))
    refuse('"start age dead" is given, but a spouse\'s pension on death starts at once. Leave it out.');
  const forSpouse = first("spouseTable", "spouseAge", "share", "married", "deathInDeferral");
  if (forSpouse && !has("share"))
    refuse(`"${forSpouse}" is given, but not the spouse's "share" of the pension. Add it, such as 50%.`);
}

/** A lump sum may be many times pay, but a pension that is has been typed as a whole number. */
function checkPension(accrual: Schedule, settings: Settings): void {
  const most = Math.max(...accrual.figures);
  if (most > 1) {
    refuse(
      `"accrual" is ${figure(most)}, which is more than a year's pay as a pension for each year of service. ` +
        "Give a share, such as 1/60 or 1.5%. For a flat sum, give that as salary, with an accrual of 1.",
    );
  }
  for (const [exit, factor] of suffixed<Factor>(settings, "on")) {
    const largest = typeof factor === "number" ? factor : Math.max(...factor.figures);
    if (largest > 10) refuse(`"on ${exit}" multiplies the pension by ${figure(largest)}.${percentHint(largest)}`);
    if (exit === DEAD && largest > 1 && settings.share === undefined) {
      refuse(
        '"on dead" multiplies a spouse\'s pension, but there is no "share" for a spouse. Add one, or value a lump ' +
          'sum on death in a formula with no "pension table".',
      );
    }
  }
}

/** On a generational grid, a life keeps the path of its age now. */
function lifeOn(table: Mortality, age: number, ageName: string, option: string): Life {
  if (table instanceof StateTable) {
    refuse(
      `${option} is a model of states, but it must be a life table. If one column of sexes names both, ` +
        'give the models other names, such as "Exits " & Sex with "table Exits M" and "table Exits F".',
    );
  }
  return { table: table instanceof SelectTable ? table.requirePath(age, ageName, option) : table, age };
}

function householdOf(age: number, row: Settings, share: number): Pick<Member, "household" | "married"> {
  const { pensionTable, spouseTable, spouseAge, married = 1 } = row;
  if (!pensionTable) refuse('"pension table" is empty. Give the name of a table for this row.');
  const member = lifeOn(pensionTable, age, "age", '"pension table"');
  const single: Household = [member];
  if (married === "unstated" && spouseAge !== undefined && share > 0) refuseUnstated();
  if (married === 0 || married === "unstated" || share === 0) return { household: single, married: 0 };
  if (spouseAge === undefined || !spouseTable)
    refuse(
      `"spouse ${spouseTable ? "age" : "table"}" is missing. Give it, or "married", 0 for a member with no spouse.`,
    );
  return { household: [member, lifeOn(spouseTable, spouseAge, '"spouse age"', '"spouse table"')], married };
}

function workingOf(lines: readonly ExitLine[]): Display {
  const row = ({ time, cause, chance, finalPay, benefit, factor }: ExitLine): (string | number)[] => {
    return [time, cause, chance, finalPay, benefit, factor, chance * benefit * factor];
  };
  return { summary: () => [[...EXITS_HEADER], ...lines.map(row)] };
}

export const ACTIVE = valueFunction({
  name: "ACTIVE",
  summary:
    "The liability for a working member by projected unit credit, or the service cost, " +
    "for a lump sum or a pension on each exit.",
  parameters: PARAMETERS,
  options: OPTIONS,
  example:
    'LIFE.STATES("active>left", 0.05, "active>dead", "SULT", "active>retired at age", {60, 1}, "rates", ' +
    '"independent"), ' +
    '40, 12, 50000, 4%, "accrual", 15/26/12, "salary growth", 3%',
  start(fixed, shape) {
    checkOptions([...Object.keys(fixed), ...(shape.varying ?? [])]);
    const isPension = fixed.pensionTable !== undefined || shape.varying?.includes("pensionTable");
    const isWorking = fixed.show === "working";
    if (isWorking) requireOneRow(shape);
    const lines: ExitLine[] = [];
    const { ledger, summary } = isWorking ? workingOf(lines) : displayOf(fixed.show, shape);
    // Each exit's pension has dates of its own, so no work is shared through the engine's routes.
    const engine = new Engine(2, 1);
    const exitsOf = new Map<Model, Exits>();
    return {
      summary,
      prepare(settings) {
        const scheme = schemeOf(settings);
        if (isPension) checkPension(scheme.accrual, settings);
        const basis = engine.basis(settings, ledger);
        const known = new Map<LifeTable, Members>();
        const membersOn = (table: LifeTable): Members => {
          const model = requireModel(table, "exits");
          if (!exitsOf.has(model)) exitsOf.set(model, new Exits(model));
          return known.set(table, new Members(scheme, rulesOf(exitsOf.get(model)!, settings), basis)).get(table)!;
        };
        return {
          value([{ table, age }], row) {
            const { service, amount: salary, cap = Infinity } = row;
            if (service > age + SAME_TIME)
              refuse(`service is ${figure(service)}, but age is only ${figure(age)}. Give service in years.`);
            const members = known.get(table) ?? membersOn(table);
            const { household, married } = isPension
              ? householdOf(age, row, scheme.share)
              : { household: undefined, married: 0 };
            const member = { age, service, salary, cap, household, married };
            if (!isWorking) return members.value(member);
            lines.push(...members.working(member));
            return 0;
          },
        };
      },
    };
  },
});
