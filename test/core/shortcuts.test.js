// Every fast route is held to the plain engine, which is what runs when no route is chosen.
const fc = require("fast-check");
const { Coupled } = require("../../src/core/couples/coupled");
const { FastRoutes } = require("../../src/core/routes/fast-routes");
const {
  anyClause,
  between,
  claimTerms,
  curve,
  growth,
  lapses,
  life,
  lifeAnnuityTerms,
  lives,
  optional,
  order,
  rate,
  status,
  wholeLife,
  years,
} = require("../support/arbitraries");
const { LIFE, LifeError, expectNear, outcome, ratesFrom } = require("../support/life");
const { generator } = require("../support/simulation");

function plainEngine(name, ...args) {
  const spies = [
    jest.spyOn(FastRoutes.prototype, "forPart").mockImplementation((_part, _basis, makePlain) => makePlain()),
    jest.spyOn(FastRoutes.prototype, "forContract").mockImplementation((_basis, plain) => plain),
    jest.spyOn(FastRoutes.prototype, "forLives").mockReturnValue(undefined),
    jest.spyOn(FastRoutes.prototype, "forResult").mockImplementation((_size, plain) => plain),
    jest.spyOn(FastRoutes.prototype, "forAnyDeferral").mockReturnValue(undefined),
    jest.spyOn(Coupled.prototype, "along").mockReturnValue(undefined),
  ];
  try {
    return outcome(() => LIFE[name](...args));
  } finally {
    for (const spy of spies) spy.mockRestore();
  }
}

/** Compares an array call with the plain engine on some of its rows. `argsFor` is given the lives' arguments. */
function compare(name, people, rows, whole, argsFor) {
  const random = generator(rows);
  const ages = people.map(({ firstAge, rates }) =>
    Array.from(
      { length: rows },
      () => firstAge + (whole ? Math.floor(random() * rates.length) : random() * rates.length),
    ),
  );
  const results = LIFE[name](...argsFor(people.flatMap(({ args }, k) => [args[0], ages[k]])));
  for (let row = rows - 1; row >= 0; row -= Math.ceil(rows / 12)) {
    const expected = plainEngine(name, ...argsFor(people.flatMap(({ args }, k) => [args[0], ages[k][row]])));
    if (expected instanceof LifeError) expect(results[row][0].message).toBe(expected.message);
    else expectNear(results[row][0], expected);
  }
}

const uniform = (terms) => ({ ...terms, fractional: "uniform" });

test("any contract, on whole or fractional ages", () => {
  fc.assert(
    fc.property(anyClause(8), fc.oneof(rate, curve), fc.boolean(), ({ text, people, terms }, i, whole) =>
      compare("VALUE", people, 80, whole, (args) => [text, i, ...args, uniform(terms)]),
    ),
  );
});

test("tabulated annuities and continuous assurances on two lives", () => {
  const level = ({ increase: _, ...terms }) => uniform(terms);
  fc.assert(
    fc.property(
      status(2, true),
      lives(2),
      between(0, 0.3),
      lifeAnnuityTerms,
      claimTerms,
      fc.boolean(),
      ({ text }, people, i, forAnnuity, forClaim, whole) => {
        compare("VALUE", people, 80, whole, (args) => [`while ${text}`, i, ...args, level(forAnnuity)]);
        compare("VALUE", people, 80, whole, (args) => [
          `on failure of ${text}`,
          i,
          ...args,
          { ...level(forClaim), frequency: "continuous" },
        ]);
        const { final: _, ...forPension } = level(forAnnuity);
        compare("JOINTSURVIVOR", people, 80, whole, (args) => [...args, i, 0.6, { ...forPension, alone: 0.9 }]);
      },
    ),
  );
});

test("payments discounted from their very moment, at any flat rate and in force at any duration", () => {
  fc.assert(
    fc.property(anyClause(6), between(-0.45, 0.95), years(3), ({ text, people, terms }, i, duration) => {
      const chosen = uniform(terms.final ? terms : { ...terms, frequency: "continuous" });
      compare("VALUE", people, 6, false, (args) => [text, i, ...args, chosen]);
      compare("POLICYVALUE", people, 6, false, (args) => [text, i, duration, ...args, { ...chosen, premium: 0 }]);
    }),
  );
});

test("tabulated annuities on open tables, and their refusals", () => {
  const opened = ({ firstAge, rates }) => ({
    firstAge,
    rates: rates.slice(1),
    args: [
      ratesFrom(
        firstAge,
        rates.slice(0, -1).map((q) => q / 3),
      ),
    ],
  });
  fc.assert(
    fc.property(status(2, false), life, life, rate, years(4), ({ text }, a, b, i, term) =>
      compare("VALUE", [opened(a), b], 80, false, (args) => [`while ${text}`, i, ...args, { term, frequency: 4 }]),
    ),
  );
});

test.each([1, 12])("a tabulated term may end with an open table, at a frequency of %i", (frequency) => {
  const open = ratesFrom(60, Array(10).fill(0.02));
  const ages = Array.from({ length: 80 }, (_, row) => 65 - (row % 40) / 8);
  const args = [open, ages, open, ages.toReversed(), 0.04, { term: 5, frequency }];
  const plain = plainEngine("LASTSURVIVOR", ...args);
  LIFE.LASTSURVIVOR(...args).forEach(([value], row) => expectNear(value, plain[row][0]));
});

test("polynomial orders on whole ages, with and without gaps", () => {
  const shapes = fc.integer({ min: 2, max: 8 }).chain((count) => fc.tuple(order(count), lives(count, wholeLife)));
  fc.assert(
    fc.property(shapes, rate, fc.nat(3), fc.nat(20), ([{ text }, people], i, deferral, term) => {
      for (const contract of [text, text.replace(/\+[\d.e-]+/g, "")])
        compare("VALUE", people, 12, true, (args) => [contract, i, ...args, { deferral, term }]);
    }),
  );
});

test.each(["A<B<C", "A<B and C<B", "B<A and B<C", "C<B<A", "B<C and A<B", "A<C<B"])(
  "the three-life tabulation of %s",
  (chains) => {
    fc.assert(
      fc.property(lives(3), rate, (people, i) =>
        compare("VALUE", people, 10_000, true, (args) => [`2 on death of B if ${chains}`, i, ...args]),
      ),
      { numRuns: 4 },
    );
  },
);

test("a tabulation loses nothing in the last moments of a table", () => {
  const ages = Array.from({ length: 80 }, (_, k) => 96.9 + k * 0.00124);
  const terms = { frequency: 365, timing: "advance" };
  LIFE.JOINTANNUITY("Northampton", ages, "Northampton", ages, 0.04, terms).forEach(([value], k) =>
    expectNear(value, plainEngine("JOINTANNUITY", "Northampton", ages[k], "Northampton", ages[k], 0.04, terms)),
  );
});

test("a tabulated term ends on time when deferral + term − deferral rounds below the term", () => {
  const [deferral, term] = [0.7662988966900702, 1];
  expect(deferral + term - deferral).toBeLessThan(term);
  compare("ASSURANCE", [{ firstAge: 20, rates: Array(70), args: ["SULT"] }], 80, false, (args) => [
    ...args,
    0.04,
    { deferral, term, frequency: "continuous" },
  ]);
});

/** A life on its table, or on a generational grid made from it. */
const mayImprove = fc.tuple(life, fc.boolean()).map(([person, improves]) => {
  const grid = LIFE.PROJECT(person.args[0], 0.02, 2020, { valuation: 2026 });
  return improves ? { ...person, args: [grid] } : person;
});
const schemeTerms = fc
  .tuple(
    optional({
      frequency: fc.constantFrom(1, 4, 12, 7),
      timing: fc.constantFrom("arrears", "advance"),
      term: years(12),
      guarantee: years(6),
      alone: between(0.5, 1),
      married: between(0.2, 1),
      increase: between(-0.3, 1),
      "death in deferral": fc.constantFrom("deferred", "immediate"),
    }),
    growth,
  )
  .map(([terms, increases]) => ({ ...terms, ...increases }));

describe("a scheme's annuities, from moments of the discount", () => {
  /** Ages in quarters of a year or in days, and a start age that some have passed. */
  const schemes = fc
    .tuple(
      lives(2, mayImprove),
      fc.oneof(rate, curve),
      schemeTerms,
      fc.boolean(),
      fc.constantFrom(4, 365),
      fc.integer(),
    )
    .map(([people, i, terms, deferred, parts, seed]) => {
      const random = generator(seed);
      const [xs, ys] = people.map(({ firstAge, rates }) =>
        Array.from({ length: 70 }, () => firstAge + Math.ceil(parts * random() * (rates.length - 1)) / parts),
      );
      const options = { ...terms, ...(deferred && { "start age": people[0].firstAge + 4 }) };
      const args = (x, y, more) => [people[0].args[0], x, people[1].args[0], y, i, 0.5, { ...options, ...more }];
      return { xs, ys, args };
    });

  test("as annuities on one life, on both and on either", () => {
    const names = fc.constantFrom("JOINTANNUITY", "LASTSURVIVOR", "REVERSIONARYANNUITY", "ANNUITY");
    fc.assert(
      fc.property(schemes, names, ({ xs, ys, args }, name) => {
        const [a, x, b, y, i, , options] = args(xs, ys);
        const { guarantee, ...terms } = Object.fromEntries(
          Object.entries(options).filter(([name]) => !["alone", "married", "death in deferral"].includes(name)),
        );
        const more = name === "REVERSIONARYANNUITY" ? terms : { ...terms, guarantee };
        const given = [a, x, ...(name === "ANNUITY" ? [] : [b, y]), i, more];
        const plain = plainEngine(name, ...given);
        LIFE[name](...given).forEach(([value], row) => expectNear(value, plain[row][0]));
      }),
      { numRuns: 40 },
    );
  });

  test("row by row", () => {
    fc.assert(
      fc.property(schemes, ({ xs, ys, args }) => {
        const plain = plainEngine("JOINTSURVIVOR", ...args(xs, ys));
        LIFE.JOINTSURVIVOR(...args(xs, ys)).forEach(([value], row) => expectNear(value, plain[row][0]));
      }),
    );
  });

  test("as a yearly profile", () => {
    fc.assert(
      fc.property(schemes, ({ xs, ys, args }) => {
        const [, ...plain] = plainEngine("JOINTSURVIVOR", ...args(xs, ys, { show: "yearly" }));
        const [, ...fast] = LIFE.JOINTSURVIVOR(...args(xs, ys, { show: "yearly" }));
        expect(fast).toHaveLength(plain.length);
        fast.forEach((cells, row) => cells.forEach((cell, column) => expectNear(cell, plain[row][column])));
      }),
    );
  });
});

test.each([
  ["tables", life],
  ["grids", mayImprove],
])("a claim on one or two lives, from the annuity on them, on %s", (_, person) => {
  const terms = optional({
    deferral: years(4),
    term: years(12),
    frequency: fc.constantFrom(1, 4, 12),
    claims: fc.constantFrom("start", "middle", "end"),
  });
  fc.assert(
    fc.property(status(2, true), lives(2, person), rate, terms, fc.boolean(), ({ text }, people, i, chosen, whole) =>
      compare("VALUE", people, 80, whole, (args) => [`on failure of ${text}`, i, ...args, chosen]),
    ),
  );
});

test("elements with the same whole ages", () => {
  fc.assert(
    fc.property(anyClause(2), rate, between(-5, 5), ({ text, people, terms }, i, amount) =>
      compare("VALUE", people, 1000, true, (args) => [text, i, ...args, { ...terms, amount }]),
    ),
    { numRuns: 15 },
  );
});

describe("rows whose ages recur, with odd cells among them", () => {
  const ODD = ["", 0, -0, "61", 60.5, -1, 96, 97, 250, "n/a", true, { type: "Double", basicValue: 62 }];
  /** Whole ages that recur, with an odd cell in every seventh row. */
  const ages = (rows, offset) =>
    Array.from({ length: rows }, (_, row) => (row % 7 === offset ? ODD[row % ODD.length] : 60 + (row % (3 + offset))));
  const [N, C] = ["Northampton", "Carlisle"];
  const grid = LIFE.PROJECT(C, 0.02, 2020, { valuation: 2026 });
  const cases = {
    "one life": ["ANNUITY", 600, (x) => [N, x, 0.04, "amount", -3]],
    "two lives": ["LASTSURVIVOR", 600, (x, y) => [N, x, C, y, 0.04]],
    "one age for all": ["HARDYREVERSION", 600, (x) => [N, 70, C, x, 0.04, 5]],
    "a grid": ["JOINTANNUITY", 600, (x, y) => [grid, x, N, y, 0.04]],
    "a rated table": ["JOINTANNUITY", 600, (x, y) => [N, x, N, y, 0.04, "multiply B", 2]],
    "a spouse who is paid nothing": ["JOINTSURVIVOR", 600, (x, y) => [N, x, C, y, 0.04, 0]],
    "some married": ["JOINTSURVIVOR", 600, (x, y) => [N, x, C, y, 0.04, 0.5, "married", 0.8, "widowed", 2]],
    "a start age": ["ANNUITY", 600, (x) => [N, x, 0.04, "start age", 65, "deferral mortality", false]],
    "three lives": ["MORGANREVERSION", 10_000, (x, y, z) => [N, x, C, y, N, z, 0.04, "amount", 7]],
    "a fourth life": ["VALUE", 10_000, (x, y, z) => ["on death of B if A<B<C", 0.04, N, x, C, y, N, 40, N, z]],
    "a life that is passed over": ["VALUE", 600, (x, y) => ["while B", 0.04, N, x, C, y]],
    "a yield": ["YIELD", 600, (x) => ["while A", 8, N, x]],
    "a premium": [
      "PREMIUM",
      600,
      (x, y) => ["on first death of A, B", 0.04, N, x, C, y, "amount", 5, "initial expense", 1],
    ],
    "a refund": ["ANNUITY", 600, (x) => [N, x, 0.04, "refund", "cash"]],
  };

  test.each(Object.keys(cases))("give what single cells do, on %s", (title) => {
    const [name, rows, argsFor] = cases[title];
    const columns = [0, 1, 2].map((offset) => ages(rows, offset));
    const results = LIFE[name](...argsFor(...columns));
    for (let row = rows - 170; row < rows; row++) {
      const expected = outcome(() => LIFE[name](...argsFor(...columns.map((column) => [[column[row]]]))));
      const [value] = results[row];
      if (typeof expected === "number") expectNear(value, expected);
      else if (value !== "") expect(value).toEqual(expected);
      else expect(columns.map((column) => column[row])).toContain("");
    }
  });
});

test("elements with the same cells, empty and bad ones among them", () => {
  const cycle = (...cells) => Array.from({ length: 1000 }, (_, row) => cells[row % cells.length]);
  const [ages, terms] = [cycle(60, 61, "", 5, 60.5), cycle(0, 10, 20)];
  LIFE.ANNUITY("SULT", ages, 0.04, "term", terms).forEach(([value], row) => {
    const expected = plainEngine("ANNUITY", "SULT", ages[row], 0.04, "term", terms[row]);
    if (typeof expected === "number") expectNear(value, expected);
    else expect(value).toEqual(expected);
  });
});

test("profit tests and policy values that share their ages", () => {
  fc.assert(
    fc.property(lives(1), between(0, 0.1), lapses, fc.constantFrom(1, 12), (people, i, lapsing, perYear) => {
      const terms = { ...lapsing, term: 3, "premium frequency": perYear, amount: 1000 };
      const profit = { ...terms, premium: 200, "risk rate": 0.1, "reserve rate": 0.03, show: "npv" };
      compare("PROFITTEST", people, 80, true, (args) => ["on death of A", i, ...args, profit]);
      compare("POLICYVALUE", people, 80, true, (args) => ["on death of A", i, 0.5, ...args, terms]);
    }),
    { numRuns: 25 },
  );
});

test("a couple's chances along all the dates at once", () => {
  const dependence = fc.oneof(
    fc.record({ copula: fc.constantFrom("frank", "clayton", "gumbel"), tau: between(0.05, 0.7) }),
    fc.record({ copula: fc.constant("frank"), theta: fc.oneof(between(-200, 200), between(-5, 5)) }),
    fc.record({ widowed: fc.oneof(fc.constantFrom(1, 2), between(0.5, 4)) }),
  );
  fc.assert(
    fc.property(status(2, false), lives(2), rate, dependence, ({ text }, people, i, model) =>
      compare("VALUE", people, 3, false, (args) => [`while ${text}`, i, ...args, { ...model, frequency: 12, term: 9 }]),
    ),
    { numRuns: 40 },
  );
});
