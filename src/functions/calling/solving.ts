// `solve` and `target`. A calculation is run again and again at different figures, and knows nothing of it.
import { asRefusal, attempt, LifeError, refuse } from "../../core/errors";
import type { Value } from "../../tables/cells";
import type { Calculation, Settings, Summariser, ValueFunction } from "../declarations";
import type { Call, Goal } from "./bind";
import { Elements } from "./elements";
import { inSteps, type Steps } from "./job";
import type { Outcome } from "./outcomes";
import { solved, type Trial } from "./solution";
import type { Place } from "./source";
import { Groups, refuseAt } from "./summary";

function* placesOf({ extent }: Call): Generator<Place> {
  for (let row = 0; row < extent.rows; row++)
    for (let column = 0; column < extent.columns; column++) yield { row, column };
}

/** Solves one element for itself. */
export function* solveElement(elements: Elements, goal: Goal, place: Place): Steps<number | "" | LifeError> {
  goal.unknown.tryAt(place);
  if (elements.isLeftOut(place)) return "";
  const trial: Trial = function* (x) {
    yield;
    goal.unknown.tryAt(place, x);
    return attempt(() => elements.value(place));
  };
  return yield* solved(trial, goal, place);
}

export function* solveEach<E>(call: Call, goal: Goal, elements: Elements, outcome: Outcome<E>): Steps<(Value | E)[][]> {
  for (const place of placesOf(call)) {
    const result = yield* solveElement(elements, goal, place);
    if (!(result instanceof LifeError)) outcome.put(place, result);
    else if (call.extent.elements > 1) outcome.fail(place, result);
    else throw result;
    yield;
  }
  return yield* outcome.result();
}

/** The total or the duration of some elements. Each trial starts afresh, so that its rows share their work as usual. */
function summed(definition: ValueFunction, call: Call, goal: Goal, places: readonly Place[]): Trial {
  return function* (x) {
    const calculation: Calculation<Settings> = definition.start(call.settings, {
      ...call.shape,
      elements: places.length,
    });
    const elements = new Elements(calculation, call);
    let total = 0;
    let place = places[0];
    try {
      yield* inSteps(places.length, (k) => {
        place = places[k];
        goal.unknown.tryAt(place, x);
        total += Number(elements.value(place));
      });
    } catch (error) {
      return attempt(() => refuseAt(call.extent, place, asRefusal(error)));
    }
    yield;
    return attempt(() => calculation.summary!(total)[0][0] as number);
  };
}

/** Solves each total as a whole. One figure then stands for the unknown in all its rows. */
export function* solveTotals(
  definition: ValueFunction,
  call: Call,
  goal: Goal,
  { summary, elements }: { summary: Summariser; elements: Elements },
): Steps<Value[][]> {
  if (!summary.layout || summary.layout === "profile")
    refuse('"solve" needs one figure to reach its target, but the result is a table. Give a "show" that is a figure.');
  const groups = new Groups(call, summary, elements);
  const members = Array.from({ length: groups.count }, (): Place[] => []);
  for (const place of placesOf(call)) {
    if (!elements.isLeftOut(place)) members[groups.at(place)].push(place);
    yield;
  }
  const figures: Value[] = [];
  for (const places of members) {
    const [first] = places;
    const { source } = goal.target;
    const other = source.isArray && places.find((place) => source.cell(place) !== source.cell(first));
    if (other) {
      const error = new LifeError(
        '"target" differs from an earlier one in the same total. Give each total one target.',
      );
      refuseAt(call.extent, other, error);
    }
    const guessed = places.find((place) => !Number.isNaN(attempt(() => goal.unknown.guessAt(place)))) ?? first;
    const result = places.length === 0 ? "" : yield* solved(summed(definition, call, goal, places), goal, guessed);
    if (!(result instanceof LifeError)) figures.push(result);
    else if (groups.count === 1) throw result;
    else refuse(`${groups.nameOf(figures.length)}: ${result.message}`, result.code);
  }
  return groups.table(figures, goal.unknown.source.name.replaceAll('"', ""));
}
