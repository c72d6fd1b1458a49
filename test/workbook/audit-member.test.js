const fc = require("fast-check");
const { audit, faultsIn, joined, layoutOf, maybe, pick, textOf, withInput } = require("../support/audits");
const { memoryReader } = require("../support/memory-host");

const states = (moves, reading) => `=LIFE.STATES(${moves}, "rates", "${reading}")`;
const BY_SERVICE =
  '"active>left", {"service", "rate"; 0, 0.15; 3, 0.08; 10, 0.03}, "active>dead", "SULT", ' +
  '"active>retired at age", {57.5, 0.2; 60, 0.3; 62.25, 1}';
const MODELS = {
  Exits: states(BY_SERVICE, "independent"),
  Shared: states(BY_SERVICE, "dependent"),
  Forces: states(BY_SERVICE, "force"),
  Birthdays: states(BY_SERVICE, "year end"),
  Monthly: states(
    '"active>left", {"month", "rate"; 1, 0.02; 7, 0.01}, "active>dead", 0.01, "active>retired at age", {60, 1}',
    "independent",
  ),
  ByEntry: states(
    '"active>left", {"entry age", "year 1", "year 3"; "0 to 44", 0.2, 0.05; "45+", 0.1, 0.02}, ' +
      '"active>dead", "SULT", "active>retired at age", {61, 1}',
    "dependent",
  ),
  Emptied: states(
    '"active>left", 0.04, "active>dead", 0, "active>retired", {"age", "rate"; "0 to 57", 0; 58, 0.3; 59, 0.4; 60, 1}',
    "independent",
  ),
};
const curve = (kind) => `={"term", "${kind}"; ${kind === "segment" ? 0 : 1}, 0.02; 2.5, 0.03; 6, 0.045}`;
const reader = memoryReader({
  names: { ...MODELS, Spot: curve("spot"), Forward: curve("forward"), Segments: curve("segment") },
});
const audits = (calls) => Promise.all(calls.map((call) => audit(call, reader)));

const member = joined(
  "ACTIVE(",
  pick(...Object.keys(MODELS)),
  pick(", 52", ", 50.37", ", 55.75", ", 57.5", ", 59.9", ", 60", ", 63"),
  pick(", 0", ", 0.2", ", 2.5", ", 9", ", 31.3"),
  ", 50000",
  pick(", 5%", ", Spot", ", Forward", ", Segments"),
  ', "accrual", ',
  pick("1/12", '{"year", "units"; 1, 0.04; 6, 0.08; 35, 0}'),
  maybe("salary growth", "3%", '{"year", "rate"; 1, 6%; 3, -1%; 5, 2%}'),
  maybe("next rise", 0.25, 0.63),
  maybe("salary scale", '{"age", "index"; 51, 100; 54, 112; 58, 115}'),
  maybe("average", 3, 0.5, 7.3),
  maybe("cap", 30000, 140000),
  maybe("on left", 0, '{"service", "share"; 0, 0; 5, 0.5; 10, 1}'),
  maybe("on retired", 1.5, '{"age", "factor"; 58, 0.75; 60, 0.9; 62, 1}'),
  maybe("exit timing", '"start"', '"end"'),
  maybe("measure", '"service cost"', '"service cost"', '"all benefits"'),
  maybe("attribution", '"prorate"'),
);
const LUMP_SUM =
  'ACTIVE(Exits, 52.4, 8.1, 50000, 5%, "accrual", 0.08, "salary growth", 3.5%, "cap", 40000, "on dead", 2';
const PENSION = ', "pension table", "US 2023 male"';

async function expectFormulasFor(arbitrary, count) {
  const made = await audits(fc.sample(arbitrary, count));
  expect(made.filter(({ value }) => value > 0).length).toBeGreaterThan(count / 2);
  expect(await faultsIn(made)).toEqual([]);
}

test("a lump sum is in plain formulas, for any model, pay, benefit and measure", () =>
  expectFormulasFor(joined(member, ")"), 60));

test("so is a pension, given the value of 1 a year on each exit", () => {
  const spouse = ', "spouse table", "US 2023 female", "spouse age", 50, "share", 50%, "married", 80%';
  const deferred = ', "start age left", 65, "revaluation", 2%';
  const terms = [pick("", spouse), pick("", deferred), maybe("frequency", 12), maybe("guarantee", 5)];
  return expectFormulasFor(joined(member, PENSION, ...terms, ")"), 15);
});

test("a census's own row, a shifted rate and a solved figure are in formulas", async () => {
  const census =
    'ACTIVE({"a"; "b"}, {50; 55.5}, {3; 12}, 1000, 5%, "accrual", 0.1, "table a", Exits, "table b", Monthly';
  const made = [
    await audit(`${census}, "cap", {0; 900})`, reader, { address: "Z2" }),
    await audit(`${census}, "show", "total")`, reader, { choice: { element: 1 } }),
    ...(await audits([`${LUMP_SUM}, "rate shift", 1%)`, `${LUMP_SUM}, "solve", "salary growth", "target", 25000)`])),
  ];
  expect(await faultsIn(made)).toEqual([]);
  expect(textOf(made[0].book)).toContain('the model "b", Monthly');
  expect((await audit(`${census}, "show", "total")`, reader)).asValues).toContain("the total of many rows");
});

test("a changed blue figure gives the add-in's value for that change", async () => {
  const call = LUMP_SUM.replace("Exits", MODELS.Exits.slice(1)).replace("0.08,", "0.07,");
  const changes = [
    [", 5%", 0.05, ", 6%", 0.06],
    ["3.5%", 0.035, "1%", 0.01],
    ["0.07", 0.07, "0.05", 0.05],
    ["50000", 50000, "70000", 70000],
    ["40000", 40000, "35000", 35000],
    ['dead", 2', 2, 'dead", 4', 4],
    ["10, 0.03", 0.03, "10, 0.11", 0.11],
  ];
  const changed = [];
  for (const [text, from, newText, to] of changes) {
    const [given, wanted] = await audits([`${call})`, `${call.replace(text, newText)})`]);
    expect(wanted.value).not.toBeCloseTo(given.value, 1);
    changed.push({ ...wanted, book: withInput(given.book, from, to) });
  }
  expect(await faultsIn(changed)).toEqual([]);
});

test("the sheet names its model and causes, clips no text, and says which figures are values", async () => {
  const [lumpSum, pension] = await audits([`${LUMP_SUM})`, `${LUMP_SUM}${PENSION}, "on dead", 1)`]);
  for (const { book } of [lumpSum, pension]) {
    const { header, clipped } = layoutOf(book);
    expect(header).toEqual(expect.arrayContaining(["Rate: left", "Chance: dead", "Factor: retired", "Final pay"]));
    expect(textOf(book)).toContain("the model Exits");
    expect(clipped).toEqual([]);
  }
  expect(textOf(pension.book)).toContain("hold values, not formulas");
  expect([lumpSum.except, pension.except]).toEqual([undefined, "each exit's pension"]);
  expect(textOf(lumpSum.book)).not.toContain("not formulas");
});
