// How far ahead a valuation must look, and whether the tables reach that far, is decided here and nowhere else.
import type { Order } from "../contract/contract";
import type { Status } from "../contract/status";
import { refuse } from "../errors";
import { SAME_TIME } from "../interest/interest";
import { type Life, tableLabel } from "../mortality/life";
import { OPEN_ADVICE } from "../mortality/open";

/** Years until this life must have died. An open table never says. */
export function yearsToEnd({ table, age }: Life): number {
  return table.closed ? table.endAge - age : Infinity;
}

/** Years for which this life's survival is known. */
function yearsKnown({ table, age }: Life): number {
  return table.endAge - age;
}

/** The time from which a node of the status's diagram pays nothing. */
function lastPayment(status: Status, node: number, lives: readonly Life[]): number {
  const { life, alive, dead, payment } = status.nodes[node];
  if (life < 0) return payment === 0 ? 0 : Infinity;
  const whileAlive = Math.min(yearsToEnd(lives[life]), lastPayment(status, alive, lives));
  return Math.max(whileAlive, lastPayment(status, dead, lives));
}

/** The time from which a status or an order can pay nothing more, as enough of its lives must have died. */
export function lastChance(subject: Status | Order, lives: readonly Life[]): number {
  if (!("chains" in subject)) return lastPayment(subject, subject.nodes.length - 1, lives);
  let until = yearsToEnd(lives[subject.trigger]);
  for (const { after, gapAfter } of subject.chains)
    if (after !== undefined) until = Math.min(until, yearsToEnd(lives[after]) + gapAfter);
  return until;
}

/** The time, no later than `to`, when the status has failed for good or the last of its tables has run out. */
export function statusHorizon(status: Status, lives: readonly Life[], from: number, to: number): number {
  let longest = 0;
  for (const position of status.lives) {
    const life = lives[position];
    longest = Math.max(longest, yearsKnown(life));
    if (isKnown(life, to)) continue;
    const time = Math.max(from, yearsKnown(life));
    const mayLive = status.lives.filter((other) => yearsToEnd(lives[other]) > time + SAME_TIME);
    const living = mayLive.reduce((state, other) => state | (1 << other), 0);
    if (status.dependsOn(position, living)) refuseOpen(life, position);
  }
  return Math.min(to, longest, lastChance(status, lives));
}

/** The time up to which the claim can arise, when cover runs from `from` to `to`; `from` if it never can. */
export function orderHorizon(order: Order, lives: readonly Life[], from: number, to: number): number {
  const { trigger, chains } = order;
  const until = Math.min(to, lastChance(order, lives));
  let earliest = from;
  for (const { before, gapBefore } of chains) if (before.length > 0) earliest = Math.max(earliest, gapBefore);
  if (until <= earliest) return from;

  requireKnown(lives, trigger, until);
  for (const { before, gapBefore, after, gapAfter } of chains) {
    if (after !== undefined) requireKnown(lives, after, until - gapAfter);
    for (let j = before.length - 1, latest = until - gapBefore; j >= 0; j--) {
      requireKnown(lives, before[j], latest);
      latest = Math.min(latest, yearsToEnd(lives[before[j]]));
    }
  }
  return until;
}

function isKnown(life: Life, time: number): boolean {
  return life.table.closed || time <= yearsKnown(life) + SAME_TIME;
}

export function requireKnown(lives: readonly Life[], position: number, time: number): void {
  if (!isKnown(lives[position], time)) refuseOpen(lives[position], position);
}

function refuseOpen({ table }: Life, position: number): never {
  return refuse(
    `${tableLabel(table, position)} is open: it stops at age ${table.endAge} with lives remaining, ` +
      `and this value needs later ages (on a select grid, "ultimate" rates). ${OPEN_ADVICE}`,
  );
}
