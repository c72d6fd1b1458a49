import { Caption1 } from "@fluentui/react-components";
import { type ReactElement, useMemo } from "react";
import { attempt, LifeError } from "../../../core/errors";
import { type Chances, chancesWords, type Element } from "../../explain/chances";
import { Plot, type Series } from "../../parts/Plot";
import { useStyles } from "../../parts/styles";

function Chart({ chances }: { chances: Chances }): ReactElement {
  const { whose, model, rows } = chances;
  const series = useMemo(
    () =>
      model.states.map((label, state): Series => {
        return { label, type: "line", points: rows.map(([, age, ...each]) => ({ x: age, y: each[state] })) };
      }),
    [model, rows],
  );
  const title = `Chance of each state${whose ? ` for ${whose}` : ""}`;
  return (
    <>
      <Plot title={title} across={`${title}, by age`} series={series} />
      <Caption1 className={useStyles().quiet}>{chancesWords(chances)}</Caption1>
    </>
  );
}

/** A chart for each life that is on a model. */
export function ChanceCharts({ element, find }: { element: Element; find(element: Element): Chances[] }): ReactElement {
  const styles = useStyles();
  const all = useMemo(() => attempt(() => find(element)), [element, find]);
  if (all instanceof LifeError)
    return <Caption1 className={styles.quiet}>The states cannot be charted. {all.message}</Caption1>;
  return (
    <>
      {all.map((chances, k) => (
        <Chart key={k} chances={chances} />
      ))}
    </>
  );
}
