const { LIFE, LifeError } = require("../../src");

/** The message of the refusal that `work` must end in. */
function refusal(work) {
  let result;
  try {
    result = work();
  } catch (error) {
    if (error instanceof LifeError) return error.message;
    throw error;
  }
  throw new Error(`Expected a refusal, but got ${JSON.stringify(result).slice(0, 200)}`);
}

/** The result of `work`, or its refusal. */
function outcome(work) {
  try {
    return work();
  } catch (error) {
    if (error instanceof LifeError) return error;
    throw error;
  }
}

/** Within `tolerance` of the expected value, relatively if that is above 1. */
function expectNear(actual, expected, tolerance = 1e-12) {
  expect(typeof actual === "number" && Math.abs(actual - expected) <= tolerance * Math.max(1, Math.abs(expected)) ? expected : actual).toBe(expected);
  expect(Number.isFinite(expected)).toBe(true);
}

const ratesFrom = (firstAge, rates) => [["age", "qx"], ...rates.map((rate, k) => [firstAge + k, rate])];
const survivorsFrom = (firstAge, survivors) => [["age", "lx"], ...survivors.map((living, k) => [firstAge + k, living])];
/** A spilled life table's rate at an age. */
const rateAt = (table, age) => table.find((row) => row[0] === age)?.[1];

module.exports = { LIFE, LifeError, expectNear, outcome, rateAt, ratesFrom, refusal, survivorsFrom };
