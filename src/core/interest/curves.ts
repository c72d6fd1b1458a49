import { Interest, type Stretch } from "./interest";

/** Annual effective rates at increasing terms. */
export type CurvePoints = readonly { term: number; rate: number }[];

/** Zero rates, with constant forward rates between the terms. The first and last spot rates hold outside them. */
function spot(points: CurvePoints): Interest {
  const stretches: Stretch[] = [];
  let [start, spent] = [0, 0];
  for (const { term, rate } of points) {
    if (term === 0) continue;
    const total = term * Math.log1p(rate);
    const force = (total - spent) / (term - start);
    stretches.push({ start, level: spent - force * start, force });
    [start, spent] = [term, total];
  }
  return new Interest([...stretches, { start, level: 0, force: Math.log1p(points[points.length - 1].rate) }]);
}

/** Each rate runs up to its term, and the last continues. */
function forward(points: CurvePoints): Interest {
  let [start, spent] = [0, 0];
  return new Interest(
    points.map(({ term, rate }) => {
      const force = Math.log1p(rate);
      const stretch = { start, level: spent - force * start, force };
      [start, spent] = [term, spent + force * (term - start)];
      return stretch;
    }),
  );
}

/** A payment at or after a term is discounted over its whole time at that term's rate. */
function segment(points: CurvePoints): Interest {
  return new Interest(points.map(({ term, rate }) => ({ start: term, level: 0, force: Math.log1p(rate) })));
}

export const CURVES = { spot, forward, segment };
export type CurveKind = keyof typeof CURVES;
