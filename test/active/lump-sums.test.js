// A lump sum's value comes from lists that members share. Its working takes each exit by itself, and must add up to it.
const fc = require("fast-check");
const { Workspace } = require("../../src/core/workspace");
const { MODELS } = require("../support/fixtures");
const { LIFE, byYear, columnOf, expectNear, sum } = require("../support/life");

const headed = (heading, ...rows) => [[heading, "rate"], ...rows];
const retiring = (...rows) => ["active>retired at age", rows];
const BY_ENTRY_AGE = [
  ["entry age", "month 1", "month 7", "year 3"],
  ["0-29", 0.02, 0.015, 0.1],
  ["30+", 0.01, 0.005, 0.04],
];
const EXITS = [
  MODELS.service,
  MODELS.staff,
  ["active>left", 0.1, ...retiring([58.25, 0.1], [62.75, 0.4], [65, 1]), "rates", "year end"],
  ["active>left", BY_ENTRY_AGE, ...retiring([60.5, 0.5], [64, 1]), "rates", "independent"],
  ["active>left", headed("age", ["18-49", 0], ["50-54", 45], ["55+", 0.2]), ...retiring([63.4, 1]), "rates", "force"],
  ["active>left", 0.05, "active>retired", headed("age", ["18-59", 0], [60, 0.5], [61, 1]), "rates", "independent"],
].map((moves) => LIFE.STATES(...moves));

const rules = fc.record({
  accrual: fc.constantFrom(0.05, byYear([1, 0.05], [6, 0.08], [31, 0])),
  measure: fc.constantFrom("liability", "service cost", "all benefits"),
  attribution: fc.constantFrom("formula", "prorate"),
  "exit timing": fc.constantFrom("middle", "start", "end"),
  "salary growth": fc.constantFrom(0, 0.04, byYear([1, 0.08], [3, -0.02], [5, 0.03])),
  "salary scale": fc.constantFrom("", headed("age", [25, 1], [40, 1.5], [50, 1.4])),
  "next rise": fc.constantFrom(1, 0.5, 0.25),
  average: fc.constantFrom(0, 0, 3),
  cap: fc.constantFrom("", 1500),
  "on left": fc.constantFrom(
    1,
    headed("service", [0, 0], [2, 0.3], [5, 0.6], [10, 1]),
    headed("age", [30, 0], [55, 1]),
  ),
  "on retired": fc.constantFrom(1, headed("service", [0, 0], [7, 1]), headed("age", [55, 0.6], [65, 1])),
});
const CURVE = [
  ["term", "spot"],
  [1, 0.02],
  [10, 0.035],
  [30, 0.041],
];

/** Whole years, quarters and days put birthdays, rises and steps of service on each other's dates, and between them. */
const years = (least, most) =>
  fc.constantFrom(1, 4, 365).chain((per) => fc.integer({ min: least * per, max: most * per }).map((n) => n / per));
const member = fc.tuple(years(20, 67), years(0, 14)).map(([age, service]) => [age, Math.min(service, age - 18)]);

function expectWorkings(model, members, options, every = 1) {
  const value = (age, service, ...more) => LIFE.ACTIVE(model, age, service, 1000, CURVE, options, ...more);
  const values = value(...[0, 1].map((c) => members.map((row) => row[c])));
  for (let row = 0; row < members.length; row += every) {
    const working = value(...members[row], "show", "working");
    expectNear(values[row][0], sum(columnOf(working, "value")), 1e-11);
  }
}

test("each member's value is the total of the working, on any model and rules", () => {
  const census = fc.array(member, { minLength: 2, maxLength: 8 });
  fc.assert(fc.property(fc.constantFrom(...EXITS), census, rules, expectWorkings));
});

test("members who share a birthday, and differ in age and service, each have their own value", () => {
  const members = [22, 64, 35, 59, 41].flatMap((age) => [0.1, 4, 1.9].map((service) => [age + 100 / 365, service]));
  fc.assert(fc.property(fc.constantFrom(...EXITS), rules, (model, options) => expectWorkings(model, members, options)));
});

test("a member has the same digits alone as in a census", () => {
  const value = (ages, service) => LIFE.ACTIVE(EXITS[0], ages, service, 1, CURVE, "accrual", 1, "salary growth", 0.03);
  const ages = [61, 23, 47].map((age) => age + 77 / 365);
  expect(value(ages, 3).flat()).toEqual(ages.map((age) => value(age, 3)));
});

const RISING = { accrual: 0.05, "salary growth": 0.03 };

test("a census with more birthdays than are kept is valued in full", () => {
  const members = Array.from({ length: 2500 }, (_, k) => [20 + k / Math.PI / 20, 1]);
  expectWorkings(EXITS[0], members, RISING, 83);
});

test.each([0, 1, 2, 3, 4])("a call that has room for only %i lists is valued in full", (room) => {
  let asked = 0;
  const spy = jest.spyOn(Workspace.prototype, "mayKeep").mockImplementation(() => asked++ < room);
  try {
    const members = [30.5, 41.5, 30.25].map((age) => [age, 2]);
    expectWorkings(EXITS[1], members, RISING);
    expect(asked).toBeGreaterThan(room);
  } finally {
    spy.mockRestore();
  }
});
