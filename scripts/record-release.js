// `node scripts/record-release.js COMMIT`: records what the build in dist answers, for every later release to match.
const { execFileSync } = require("node:child_process");
const { readdirSync, readFileSync, writeFileSync } = require("node:fs");
const { join } = require("node:path");
const fc = require("fast-check");
const library = require("../dist/node");
const { anyClause, argsOf, between, curve, rate, years } = require("../test/support/arbitraries");
const { contractCalls, namedCalls } = require("../test/support/sample-calls");
const { SITE_MODULE } = require("./derived-files");

const { LIFE } = library;
const root = join(__dirname, "..");
const read = (path) => readFileSync(join(root, path), "utf8");
const sample = (arbitrary, count) => fc.sample(arbitrary, { seed: 1789, numRuns: count });
const pairs = (options) => Object.entries(options).flat();

const SELECT = [
  ["issue age", 1, 2],
  [60, 0.002, 0.003],
  [61, 0.0022, 0.0033],
];
const SCALE = [
  ["age", 2020, 2021],
  [60, 0.01, 0.012],
  [61, 0.011, 0.009],
];
const SHORT = [
  ["age", "male qx", "female qx"],
  [97, 0.31, 0.28],
  [98, 0.34, 0.3],
  [99, 0.37, 0.32],
  [100, 0.4, 0.35],
];
const BY_YEAR = [
  ["year", "rate"],
  [1, 0.05],
  [3, 0.03],
];
const CONTRACTS = [
  "while A or B",
  "while B and not A",
  "while A and B and C",
  "on last death of A, B",
  "on death of B if A<B<C",
  "2 at 7.5 if A; 50% while A",
];

const VALUING = [
  ...namedCalls(1.5),
  ...contractCalls(CONTRACTS, [
    ["VALUE", 0.04],
    ["STDEV", 0.04],
    ["PREMIUM", 0.04],
    ["POLICYVALUE", 0.04, 3],
    ["YIELD", 0.4],
  ]),
];

const OPTIONS = [
  {},
  { deferral: 2.5 },
  { term: 12, endowment: 1 },
  { frequency: "monthly", timing: "due" },
  { frequency: "continuous" },
  { final: "proportional" },
  { guarantee: 3, deferral: 5 },
  { escalation: 0.02, increase: 0.1 },
  { fractional: "balducci", frequency: 4 },
  { fractional: "constant force" },
  { method: "woolhouse", frequency: 12 },
  { method: "corbaux" },
  { method: "rule1" },
  { method: "rule2", "three lives": "simpson" },
  { "three lives": "simpson" },
  { condition: "within" },
  { alone: 0.8 },
  { curtate: true },
  { "premium frequency": 12, "premium term": 5 },
  { "premium while": "C", "premium term": 9 },
  { "initial expense": 0.1, "renewal expense": 0.1 },
  { premium: 0.01, alive: "A, C" },
  { amount: 1200, "start age": 65, "stop age": 90, revaluation: 0.02, "next increase": 0.25, escalation: BY_YEAR },
  { deferral: 4, "deferral mortality": false, pattern: BY_YEAR },
  { lapse: 0.05, "lapse frequency": 4, claims: "middle" },
  { lapse: BY_YEAR, "multiply A": 1.5, "add A": 0.001, "shift A": -2 },
  { refund: "cash" },
  { refund: "instalment", "refund amount": 7.5, frequency: 4 },
  { method: "irs", term: 10 },
  { copula: "frank", tau: 0.3 },
  { copula: "gumbel", theta: 1.4, "coupled at": "birth", term: 8 },
  { shock: 0.001, widowed: 1.5, "widowed years": 2, term: 8 },
  { married: 0.8, show: "duration" },
  { term: 3, show: "yearly" },
  { term: 2, show: "working" },
  { "initial commission": 0.5, "policy expense": 0.01, "expense inflation": 0.03, lapse: 0.04, "surrender value": 0.1 },
  { "return of premium": true, term: 10 },
  { "reserve method": "preliminary term", alive: "unknown" },
];

const CENSUS = [
  ...[[["M"], ["F"], ["male"]], [[58.25], [70], [81.5]], [["F"], [""], ["F"]], [[55], [""], [80.1]], 0.04, 0.5],
  ...["table M", "Sweden male", "table F", "Sweden female", "married", [[1], [0], [0.8]], "amount", [[100], [80], [5]]],
];
const TERM_POLICY = ["on death of A", 0.04, "SULT", 45, "amount", 1e5, "term", 5, "initial expense", 200];
const PUBLISHED_CURVE = [
  ["6M", "2 yr", "10 yr"],
  [4.1, 4.3, 4.6],
];

const OTHERS = [
  ...["value", "total", "duration", "yearly"].map((show) => [
    "JOINTSURVIVOR",
    ...CENSUS,
    "start age",
    65,
    "show",
    show,
  ]),
  ...["linear", "commutation"].map((way) => ["ANNUITY", "SULT", 65.4, 0.05, "interpolate", way]),
  ["ANNUITY", [["male"], ["female"]], 98, 0.04, "named tables", SHORT],
  ...["table", "npv", "margin", "irr", "premium"].flatMap((show) =>
    [{ premium: 190 }, { margin: 0.05, reserves: "zeroised" }, { premium: 190, "reserve rate": 0.03, lapse: 0.05 }].map(
      (options) => ["PROFITTEST", ...TERM_POLICY, "risk rate", 0.1, ...pairs(options), "show", show],
    ),
  ),
  ...["exact", "months", "last", "next", "nearest"].map((basis) => {
    return ["AGE", [["1960-03-04"], ["29 Feb 1964"], [20000], ["25/12/1950"]], "2025-12-31", "basis", basis];
  }),
  ["CURVE", PUBLISHED_CURVE, "kind", "spot", "per", 100],
  ["CURVE", PUBLISHED_CURVE, "kind", "forward", "per", 100, "add", 0.005, "compounding", "semiannual"],
  ["TABLE", SHORT, "column", "male qx", "extend", true],
  ...["UK 2022-24 male", "UK 2022-24 female", "US 2023 male"].flatMap((table) => [
    ["ANNUITY", table, 65, 0.04, "term", 30],
    ["EXPECTANCY", table, 65],
  ]),
  ["TERMCERTAIN", 10, 0.04],
  ["TABLES"],
  ["TABLE", SHORT, "column", "female qx"],
  ["TABLE", SELECT],
  ["TABLE", SCALE, "kind", "scale"],
  ["TABLE", [[12], [14], [17]], "first age", 60, "per", 1000, "kind", "qx", "close", true],
  ["ADJUST", "Deparcieux", "multiply", 0.9, "add", 0.001, "shift", -2],
  ["BLEND", "Northampton", "Carlisle", 0.3],
  ["SPLICE", "Carlisle", "Northampton", 60],
  ["SELECT", SELECT, 60, "ultimate", "Carlisle"],
  ["PROJECT", "Deparcieux", SCALE, 2019, "year", 2030],
  ["PROJECT", "Deparcieux", 0.01, 2019, "born", 1960],
  ["PROJECT", SHORT.map((row) => row.slice(0, 2)), 0.01, 2019, "valuation", 2025],
  ["MAKEHAM", 0.001, 1e-5, 1.1, "first age", 80, "last age", 105],
  ["COMMUTATION", SHORT.map((row) => row.slice(0, 2)), 0.04],
  ["IRREGULARITIES", "Deparcieux"],
  [
    "JOINTANNUITY",
    "SULT",
    [[60], [""], [70.5]],
    "SULT",
    [[55, 65]],
    0.04,
    [
      ["frequency", 12],
      ["timing", "advance"],
    ],
  ],
  ["ANNUITY", [["SULT"], ["us 2023 male"]], [[60], [65]], [[0.03], [0.05]], "term", [[10], ["life"]]],
  ...LIFE.TABLES()
    .slice(1)
    .map(([name]) => ["TABLE", name]),
];

function randomCalls() {
  const cases = fc.tuple(anyClause(3), fc.oneof(rate, curve), years(3), between(0, 0.2));
  return sample(cases, 60).flatMap(([{ text, people, terms }, interest, duration, premium], k) => {
    const rest = [...argsOf(people), ...pairs(terms)];
    return [
      ["VALUE", text, interest, ...rest],
      [["STDEV", "PREMIUM", "CASHFLOWS"][k % 3], text, interest, ...rest],
      ["POLICYVALUE", text, interest, duration, ...rest, "premium", premium],
    ];
  });
}

/** A refusal is no promise, since a later release may find a value there. */
function answered([name, ...args]) {
  try {
    return [{ name, args, result: LIFE[name](...args) }];
  } catch (error) {
    if (error instanceof library.LifeError) return [];
    throw error;
  }
}

const command = (...args) =>
  execFileSync(process.execPath, ["dist/node/cli.js", ...args], { cwd: root, encoding: "utf8" });
const TABLE_FOLDER = "test/fixtures/tables";
const commands = [
  ...readdirSync(join(root, TABLE_FOLDER))
    .slice(0, 3)
    .map((file) => ["table", `${TABLE_FOLDER}/${file}`]),
  ["table", `${TABLE_FOLDER}/us-2023-male.csv`, "--column", "qx", "--kind", "qx", "--per", "1", "--close", "--zeros"],
];

const reference = require(SITE_MODULE).referencePage();
const entries = reference.split("\n### ").slice(1);
const optionsOf = (id) => {
  const entry = entries.find((text) => text.startsWith(`${id}\n`));
  const listing = entry.slice(entry.search(/\[Options\]|\| Option \||```/)).split("```")[0];
  return [...listing.matchAll(/(?:^\| |: |, )`([^`]+)`/gm)].map(([, name]) => name);
};

const record = [
  {
    id: /<Id>(.*)<\/Id>/.exec(read("dist/manifest.xml"))[1],
    exports: Object.keys(library).sort(),
    flags: [...new Set(command("--help").match(/--[a-z-]+/g))],
  },
  ...JSON.parse(read("dist/functions.json")).functions.map(({ id, parameters }) => ({
    function: id,
    parameters: parameters.map(({ name }) => name),
    options: optionsOf(id),
  })),
  ...commands.map((args) => ({ command: args, output: command(...args) })),
  ...[
    ...VALUING.flatMap((call) => OPTIONS.map((options) => [...call, ...pairs(options)])),
    ...OTHERS,
    ...randomCalls(),
  ].flatMap(answered),
];
writeFileSync(
  join(root, `test/fixtures/releases/${process.argv[2]}.jsonl`),
  record.map((line) => `${JSON.stringify(line)}\n`).join(""),
);
