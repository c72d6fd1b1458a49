const fc = require("fast-check");
const { DEFINITIONS } = require("../../src/functions/definitions");
const { LIFE, LifeError, outcome } = require("../support/life");
const { A, B, C, contractCalls, namedCalls } = require("../support/sample-calls");

const CONTRACTS = [
  "while A or B",
  "while B and not A",
  "while A and B and C",
  "on first death of A, B",
  "on death of B if A<B<C",
  "on death of A if A<B",
  "at 7.5 if A",
];
const CALLS = [
  ...namedCalls(1),
  ...contractCalls(CONTRACTS, [
    ["VALUE", 0.04],
    ["STDEV", 0.04],
    ["PREMIUM", 0.04],
    ["POLICYVALUE", 0.04, 1],
  ]),
];
const SETTINGS = [
  ["deferral", 2],
  ["term", 12],
  ["frequency", 4],
  ["timing", "advance"],
  ["final", "proportional"],
  ["guarantee", 3],
  ["escalation", 0.02],
  ["increase", 0.1],
  ["endowment", 1],
  ["method", "woolhouse"],
  ["method", "corbaux"],
  ["method", "rule1"],
  ["three lives", "simpson"],
  ["condition", "within"],
  ["alone", 0.8],
  ["curtate", true],
  ["premium frequency", 12],
  ["premium term", 5],
  ["premium while", "C"],
  ["initial expense", 0.1],
  ["renewal expense", 0.1],
  ["premium", 0.01],
];

/** Where an option is honoured and still cannot change the value, with the reason. */
function rightlyUnchanged([name, contract], [option, value], other) {
  const has = (wanted) => other[0] === wanted;
  const reversionary = name === "REVERSIONARYANNUITY" || contract === "while B and not A";
  if (reversionary && (option === "timing" || has("method"))) return true; // Nothing is payable at the start, which is all that these change.
  if (value === "rule1") return true; // It equals the exact value.
  if (value === "woolhouse") return !has("frequency") && !has("premium frequency"); // Yearly payments need no correction.
  if (value === "corbaux") return /ANNUITY|SURVIVOR|ENDOWMENT/.test(name) || /^(while|at)/.test(contract); // Its yearly annuity and its chances are exact.
  if (name === "STDEV") return option === "timing"; // A first payment that is certain adds no spread.
  return (
    name === "POLICYVALUE" &&
    (option === "renewal expense" || (option === "initial expense" && has("premium")) || has("premium while"))
  ); // The premium absorbs them.
}

test.each(CALLS)("every pair of options works or is refused, and none is ignored: %s %s", (...call) => {
  const [name, ...args] = call;
  const run = (...options) => outcome(() => LIFE[name](...args, ...options.flat()));
  const ignored = [];
  for (const other of [[], ...SETTINGS]) {
    const without = run(other);
    for (const setting of SETTINGS.filter(([option]) => option !== other[0])) {
      const result = run(other, setting);
      if (result instanceof LifeError) continue;
      expect(Number.isFinite(result)).toBe(true);
      if (result === without && !rightlyUnchanged(call, setting, other)) ignored.push(`${setting} with ${other}`);
    }
  }
  expect(ignored).toEqual([]);
});

describe("any cell value gives finite numbers or one of our messages", () => {
  const words = DEFINITIONS.flatMap(({ options }) => options.flatMap((option) => option.words ?? []));
  const cell = fc.oneof(
    fc.double(),
    fc.integer({ min: -2, max: 30 }),
    fc.constantFrom(
      null,
      "",
      true,
      0,
      0.5,
      1e12,
      1e300,
      5e-324,
      -1e-300,
      0.999999,
      -0.999999,
      "life",
      "A",
      "__proto__",
      "constructor",
    ),
    fc.constantFrom(...words),
    fc.string(),
  );
  const value = fc.oneof(
    { weight: 5, arbitrary: cell },
    fc.array(fc.array(cell, { maxLength: 3 }), { maxLength: 3 }),
    fc
      .array(fc.tuple(fc.integer({ min: 1, max: 4 }), cell), { maxLength: 2 })
      .map((rows) => [["year", "figure"], [1, 0.05], ...rows]),
  );
  const OTHERS = [
    ["TERMCERTAIN", 10, 0.04],
    ["TABLE", "SULT"],
    ["ADJUST", "SULT"],
    ["BLEND", "SULT", "Carlisle", 0.5],
    ["SPLICE", "SULT", "Carlisle", 60],
    ["PROJECT", "Carlisle", 0.01, 2000, "valuation", 2020],
    ["MAKEHAM", 0.001, 1e-5, 1.1],
    ["COMMUTATION", "SULT", 0.04],
    ["IRREGULARITIES", "Deparcieux"],
    ["PROFITTEST", "on last death of A, B", 0.04, ...A, ...B, "premium", 0.03, "risk rate", 0.1],
    ["PROFITTEST", "while A", 0.04, ...A, "deferral", 5, "margin", 0.03, "risk rate", 0.1, "reserves", "zeroised"],
    ["HARDYREVERSION", ...A, ...B, 0.04, 1, "copula", "gumbel", "tau", 0.5],
    ["LASTSURVIVOR", ...A, ...B, 0.04, "widowed", 2, "widowed years", 1, "frequency", "continuous"],
    ["ANNUITY", ...A, 0.04, "refund", "cash", "lapse", 0.1],
    [
      "JOINTSURVIVOR",
      ["M", "F"],
      [60, 70],
      "M",
      [55, ""],
      0.04,
      [0.5, 0],
      "table M",
      "SULT",
      "table F",
      "Carlisle",
      "show",
      "yearly",
    ],
  ];
  const calls = [
    ...CALLS,
    ...OTHERS,
    ...CONTRACTS.flatMap((contract) =>
      [
        ["CASHFLOWS", contract, 0.04],
        ["YIELD", contract, 0.6],
      ].map((call) => [...call, ...A, ...B, ...C]),
    ),
  ];

  test.each([
    ["as an option", false],
    ["as an argument", true],
  ])("%s", (_, asArgument) => {
    fc.assert(
      fc.property(
        fc.constantFrom(...calls),
        fc.array(fc.tuple(fc.nat(), value), { minLength: 1, maxLength: 3 }),
        ([name, ...args], changes) => {
          const { options } = DEFINITIONS.find((definition) => definition.name === name);
          for (const [pick, given] of changes) {
            if (asArgument) args[pick % args.length] = given;
            else args.push(options[pick % options.length]?.name ?? given, given);
          }
          const cells = [outcome(() => LIFE[name](...args))].flat(2);
          expect(
            cells.filter(
              (result) =>
                !(
                  Number.isFinite(result) ||
                  ["string", "boolean"].includes(typeof result) ||
                  (result instanceof LifeError &&
                    !/undefined|\[object/.test(result.message) &&
                    result.message.length <= 255)
                ),
            ),
          ).toEqual([]);
        },
      ),
      { numRuns: 2500 },
    );
  });
});
