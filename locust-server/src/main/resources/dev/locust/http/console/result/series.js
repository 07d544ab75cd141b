// Arranges a result's rows as the series of a chart. A choice has a kind, and the columns x, y and split by number.

import { count } from '../page/figures.js';
import { isNumeric, isTime, secondsOf, textOf } from './values.js';

/** As `split`, no column; as `y`, every column of numbers. */
export const UNSET = -1;

const MOST_SERIES = 10;
const MOST_BARS = 250;

/** Null if there is nothing to draw. */
export function guessChoice({ columns, rows }) {
  const y = columns.findLastIndex(isNumeric);
  if (y < 0) {
    return null;
  }
  const keys = [...columns.keys()].filter((column) => column !== y);
  const time = columns.findIndex(isTime);
  const distinct = (column) => new Set(rows.map((row) => row[column])).size;
  const kind = time >= 0 ? 'time' : 'bars';
  // Two keys and a number, as a grouping gives them, make a series for each value of one key.
  const x = time >= 0 ? time : keys[0];
  const split = keys.find((column) => column !== x);
  if (keys.length === 2 && distinct(split) <= MOST_SERIES) {
    if (distinct(x) < rows.length || (kind === 'time' && !isNumeric(columns[split]))) {
      return { kind, x, y, split };
    }
  }
  const label = keys.find((column) => !isNumeric(columns[column])) ?? x ?? y;
  return { kind, x: time >= 0 ? time : label, y, split: UNSET };
}

/**
 * Gives the values of x, the series with a name and a value for each x, and notes on what was left out. Nothing is
 * added up: rows with the same x each get a place of their own.
 */
export function arrange({ columns, rows }, { kind, x, y, split }) {
  const measures = y === UNSET ? [...columns.keys()].filter((column) => column !== x && isNumeric(columns[column])) : [y];
  const groups = Map.groupBy(kind === 'time' ? rows.filter((row) => row[x] !== null) : rows, (row) => row[split]);
  const wanted = [...groups].flatMap(([group, members]) => measures.map((measure) => ({ group, members, measure })));
  const drawn = wanted.slice(0, MOST_SERIES);

  const placesByX = new Map(rows.map((row) => [row[x], []]));
  drawn.forEach(({ members, measure }, series) => {
    const seen = new Map();
    for (const row of members) {
      const repeat = seen.get(row[x]) ?? 0;
      seen.set(row[x], repeat + 1);
      (placesByX.get(row[x])[repeat] ??= { x: row[x], values: [] }).values[series] = row[measure];
    }
  });
  const all = [...placesByX.values()].flat();
  const places = kind === 'time' ? inTimeOrder(all) : all.slice(0, MOST_BARS);

  const nameOf = ({ group, measure }) =>
    [split !== UNSET && textOf(group), (split === UNSET || measures.length > 1) && columns[measure].name].filter(Boolean).join(' ');
  return {
    labels: places.map((place) => textOf(place.x)),
    positions: places.map((place, index) => place.seconds ?? index),
    series: drawn.map((one, series) => ({ name: nameOf(one), values: places.map((place) => place.values[series]) })),
    notes: [
      places.length < all.length && `The first ${MOST_BARS} of ${count(all.length)} bars`,
      drawn.length < wanted.length && `The first ${MOST_SERIES} of ${count(wanted.length)} series`,
    ].filter(Boolean),
  };
}

const inTimeOrder = (places) =>
  places.map((place) => ({ ...place, seconds: secondsOf(place.x) })).sort((a, b) => a.seconds - b.seconds);
