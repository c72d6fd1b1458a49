// What can be done with an explanation.
import { listed } from "../../core/words";
import type { Grid } from "../../tables/cells";
import { type Action, freeSheetName } from "../actions";
import { type Draft, leftOut, withParts } from "../build/draft";
import { Reader } from "../formula/reader";
import { qualified } from "../formula/syntax";
import { auditOf } from "./audit";
import type { Explanation } from "./explain";

export function insertAudit(explanation: Explanation): Action {
  return async ({ host, progress }) => {
    const name = await freeSheetName(host, `Audit ${explanation.cell.address}`);
    const { book, asValues, except } = await auditOf(explanation, name);
    await host.writeBook(book, progress);
    return asValues
      ? `Inserted the sheet ${name}, as values. ${asValues}`
      : `Inserted the sheet ${name}, in plain formulas${except ? `, but with ${except} as a value` : ""}.`;
  };
}

/** Has the host work out each argument that the pane cannot. */
export function workOutInHost({ cell, parts }: Explanation, take: (hosted: Map<string, Grid>) => void): Action {
  return async ({ host }) => {
    const [reader, hosted] = [new Reader(host), new Map<string, Grid>()];
    const from = { sheet: cell.sheet, address: cell.source.address };
    for (const { forHost } of parts) if (forHost) hosted.set(forHost, await reader.evaluate(forHost, from));
    return void take(hosted);
  };
}

/** Selects the cell that holds the formula, so that inserting puts it back there. */
export function editInBuild(explanation: Explanation, build: (change: (draft: Draft) => Draft) => void): Action {
  const { cell, call, parts } = explanation;
  return async ({ host }) => {
    const names = (await new Reader(host).names()).map(({ name }) => name);
    const anywhere = parts.map((part) => ({ ...part, text: qualified(part.text, cell.sheet) }));
    build((draft) => withParts(draft, call.definition, anywhere, names));
    if (cell.address !== cell.source.address) await host.select({ sheet: cell.sheet, address: cell.source.address });
    const unknown = leftOut(parts);
    const remarks = [
      call.alone ? "" : `Loaded LIFE.${call.definition.name} alone, without the rest of the cell's formula.`,
      unknown.length > 0 ? `Left out ${listed(unknown, "and")}, which LIFE.${call.definition.name} does not take.` : "",
    ];
    return remarks.join(" ").trim() || undefined;
  };
}
