// One call of each function that values lives, as a name and its arguments, to which options can be added.
const [A, B, C] = [
  ["Carlisle", 60],
  ["Northampton", 55],
  ["Deparcieux", 50],
];
const TWO_LIVES = [
  "JOINTANNUITY",
  "LASTSURVIVOR",
  "REVERSIONARYANNUITY",
  "JOINTASSURANCE",
  "LASTASSURANCE",
  "CONTINGENTASSURANCE",
];

/** @param gap The years of Hardy's reversion. */
const namedCalls = (gap) => [
  ["SURVIVAL", ...A, 7.5],
  ["EXPECTANCY", ...A],
  ["PUREENDOWMENT", ...A, 0.04, 7.5],
  ["ANNUITY", ...A, 0.04],
  ["ASSURANCE", ...A, 0.04],
  ["SURVIVORSHIP", ...A, ...B],
  ["JOINTSURVIVOR", ...A, ...B, 0.04, 0.5],
  ["HARDYREVERSION", ...A, ...B, 0.04, gap],
  ["MORGANREVERSION", ...A, ...B, ...C, 0.04],
  ...TWO_LIVES.map((name) => [name, ...A, ...B, 0.04]),
];

/** @param functions Each is a name and the arguments that follow its contract. */
const contractCalls = (contracts, functions) =>
  contracts.flatMap((contract) => functions.map(([name, ...rest]) => [name, contract, ...rest, ...A, ...B, ...C]));

module.exports = { A, B, C, contractCalls, namedCalls };
