// Policies on three states: healthy, sick and dead.
const { raced } = require("../report");
const { LIFE, cells, column, newRate, numbers, whole, within } = require("../setup");

const [FIRST, LAST, STOP] = [20, 70, 65];
const AGES = Array.from({ length: LAST - FIRST + 1 }, (_, k) => FIRST + k);
const byAge = (rate) => [["age", "rate"], ...AGES.map((age) => [age, rate(age)])];
const onset = (age) => 0.004 + 0.0008 * (age - FIRST);
const death = (age) => 0.0004 * 1.08 ** (age - FIRST);
const recovery = (age) => 1.5 * 0.97 ** (age - FIRST);
const deathIfSick = (age) => 0.01 + 3 * death(age);
/** Yearly forces of recovery, from each month of a spell. */
const BY_MONTH = [
  [1, 3.4],
  [2, 2.4],
  [4, 1.1],
  [7, 0.5],
  [13, 0.18],
  [37, 0.04],
];

function modelWith(recoveries) {
  const moves = ["healthy>sick", byAge(onset), "healthy>dead", byAge(death), "sick>dead", byAge(deathIfSick)];
  return LIFE.STATES(cells(...moves, "sick>healthy", recoveries, "rates", "force"), {});
}

const BY_AGE = modelWith(byAge(recovery));
const BY_SPELL = modelWith([["month", "rate"], ...BY_MONTH]);

function income(contract, model, ages, rate) {
  const rest = cells(model, ages, "frequency", 12, "stop age", STOP);
  return () => LIFE.VALUE([[contract]], [[rate]], rest, {});
}

/** The chances of healthy and sick after `years`, from each of the two: exp(Q·years), by its eigenvalues. */
function transitions(age, years, out, at) {
  const [a, b, c, d] = [-onset(age) - death(age), onset(age), recovery(age), -recovery(age) - deathIfSick(age)];
  const [mean, gap] = [(a + d) / 2, Math.sqrt(((a - d) / 2) ** 2 + b * c)];
  const [even, odd] = [Math.cosh(gap * years), Math.sinh(gap * years) / gap].map((x) => x * Math.exp(mean * years));
  out.set([even + odd * (a - mean), odd * b, odd * c, even + odd * (d - mean)], at);
}

function byAgeAlone(rows) {
  const [ages, rate] = [column(numbers(rows, () => whole(20, 60))), newRate()];
  const loop = () => {
    const month = new Float64Array(4 * (LAST + 1));
    for (const age of AGES) transitions(age, 1 / 12, month, 4 * age);
    const v = (1 + rate) ** (-1 / 12);
    return ages.map(([from]) => {
      let [healthy, sick, sum] = [1, 0, 0];
      for (let age = from; age < STOP; age++) {
        const [hh, hs, sh, ss] = [
          v * month[4 * age],
          v * month[4 * age + 1],
          v * month[4 * age + 2],
          v * month[4 * age + 3],
        ];
        for (let k = 0; k < 12; k++) {
          const next = healthy * hh + sick * sh;
          sick = healthy * hs + sick * ss;
          healthy = next;
          sum += sick;
        }
      }
      return [sum / 12];
    });
  };
  const agree = (expected, result) => within(1e-12)(expected.flat(), result);
  return [loop, income("while A is sick", BY_AGE, ages, rate), agree];
}

const greatestError = (values, exact) =>
  Math.max(...values.map((value, k) => Math.abs(value / exact[k] - 1))).toExponential(0);

/** That loop is in closed form, so the greatest relative difference from it is the error. */
async function errorByAge() {
  const [loop, addIn] = byAgeAlone(1000);
  const [exact, own] = [loop().flat(), (await addIn()).flat()];
  return `${greatestError(own, exact)} | loop, exact | |`;
}

/**
 * Follows each step's new claims as a cohort, which begins in the middle of its step. It pays monthly, after 3 months.
 * Its error falls with the square of the step.
 */
function cohortLoop(ages, rate, perMonth) {
  const perYear = 12 * perMonth;
  const forceAt = (steps) => BY_MONTH.findLast(([month]) => (month - 1) * perMonth <= steps)[1];
  const staying = numbers(perYear * STOP, (_, n) =>
    Math.exp(-(forceAt(n) + (n > 0 ? forceAt(n - 1) : 0)) / 2 / perYear),
  );
  const cohorts = new Float64Array(perYear * STOP);
  const v = (1 + rate) ** (-1 / perYear);
  return ages.map(([from]) => {
    let [healthy, discount, sum, step] = [1, 1, 0, 0];
    for (let age = from; age < STOP; age++) {
      const leaving = -Math.expm1(-(onset(age) + death(age)) / perYear);
      const [share, living] = [onset(age) / (onset(age) + death(age)), Math.exp(-deathIfSick(age) / perYear)];
      const half = Math.sqrt(living);
      for (let k = 0; k < perYear; k++, step++) {
        let recovered = 0;
        let paid = 0;
        for (let began = 0; began < step; began++) {
          const still = cohorts[began] * staying[step - began];
          recovered += cohorts[began] - still;
          cohorts[began] = still * living;
          if (step - began >= 3 * perMonth) paid += cohorts[began];
        }
        const left = (healthy + (recovered * half) / 2) * leaving;
        cohorts[step] = left * share * staying[0] * half;
        healthy += recovered * half - left + left * share * (1 - staying[0]);
        discount *= v;
        if ((step + 1) % perMonth === 0) sum += discount * paid;
      }
    }
    return [sum / 12];
  });
}

const WAITING = "while A is sick after 13 weeks";

function withWaitingPeriod(rows) {
  const [ages, rate] = [column(numbers(rows, () => whole(20, 60))), newRate()];
  const agree = (expected, result) => within(1e-3)(expected.flat(), result);
  return [() => cohortLoop(ages, rate, 1), income(WAITING, BY_SPELL, ages, rate), agree];
}

/** The greatest relative errors, against the cohort loop at 8 and 16 steps a month, extrapolated to a step of 0. */
async function errors() {
  const ages = column([30, 45, 60]);
  const [monthly, coarse, fine] = [1, 8, 16].map((perMonth) => cohortLoop(ages, 0.04, perMonth).flat());
  const exact = fine.map((value, k) => (4 * value - coarse[k]) / 3);
  const own = (await income(WAITING, BY_SPELL, ages, 0.04)()).flat();
  return `${greatestError(own, exact)} | loop, ${greatestError(monthly, exact)} | | 1e-5`;
}

/** With ages to the day, no two policies share a course, and a birthday falls within one month of each year. */
function toTheDay(rows) {
  const [ages, rate] = [column(numbers(rows, () => whole(20 * 365, 60 * 365) / 365)), newRate()];
  const loop = () => {
    const [month, part] = [new Float64Array(4 * (LAST + 1)), new Float64Array(4)];
    for (const age of AGES) transitions(age, 1 / 12, month, 4 * age);
    const v = (1 + rate) ** (-1 / 12);
    return ages.map(([from]) => {
      let [healthy, sick, discount, sum] = [1, 0, 1, 0];
      const step = (chances, at) => {
        const next = healthy * chances[at] + sick * chances[at + 2];
        sick = healthy * chances[at + 1] + sick * chances[at + 3];
        healthy = next;
      };
      for (let k = 0, months = Math.floor((STOP - from) * 12 + 1e-9); k < months; k++) {
        const age = Math.floor(from + k / 12);
        const over = from + (k + 1) / 12 - (age + 1);
        if (over <= 0) step(month, 4 * age);
        for (let side = 0; over > 0 && side < 2; side++) {
          transitions(age + side, side ? over : 1 / 12 - over, part, 0);
          step(part, 0);
        }
        sum += (discount *= v) * sick;
      }
      return [sum / 12];
    });
  };
  const agree = (expected, result) => within(1e-12)(expected.flat(), result);
  return [loop, income("while A is sick", BY_AGE, ages, rate), agree];
}

module.exports = [
  raced("10,000 monthly policies on three states by age, at whole ages", 0.5, byAgeAlone, 10_000),
  ["Their greatest relative error, on three states", errorByAge],
  raced("2,000 such policies on three states, at ages to the day", undefined, toTheDay, 2000),
  raced("1,000 income policies with a waiting period and recovery by month, at whole ages", 1, withWaitingPeriod, 1000),
  ["Their greatest relative error, with a waiting period", errors],
];
