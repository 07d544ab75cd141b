// Draws arranged series with uPlot. Positions are doubles; the legend shows the values as the server sent them.

import { color } from '../page/theme.js';
import uPlot from '../vendor/uplot.js';

const FONT = '12px system-ui, sans-serif';
const LONGEST_LABEL = 18;
const LETTER_WIDTH = 7;
/** The share of its place that a group of bars takes. */
const GROUP_WIDTH = 0.76;
const WIDEST_BAR = 120;

/** Labels that do not fit side by side are slanted by this many degrees, and then need this much room each. */
const SLANT = 35;
const SLANTED_WIDTH = 24;

export class Plot {
  #plot;
  #data;
  #isZoomed = false;

  constructor(target, legend, kind, xName, data) {
    this.#data = data;
    const look = kind === 'time' ? this.#lines() : this.#bars();
    const axis = { font: FONT, stroke: color('quiet'), ticks: { show: false }, grid: { stroke: color('line'), width: 1 } };
    const yAxis = { values: (_, ticks) => ticks.map(tickText), size: (_, labels) => 20 + longest(labels ?? []) * LETTER_WIDTH };
    this.#plot = new uPlot({
      width: target.clientWidth,
      height: target.clientHeight,
      padding: [14, 20, 0, 0],
      tzDate: (seconds) => uPlot.tzDate(new Date(seconds * 1000), 'Etc/UTC'),
      fmtDate: (template) => uPlot.fmtDate(unambiguous(template)),
      legend: { mount: (_, table) => legend.append(table), markers: { width: 0, fill: (_, index) => colorOf(index - 1) } },
      cursor: { y: false, ...look.cursor },
      scales: look.scales,
      axes: [{ ...axis, grid: { show: false }, ...look.xAxis }, { ...axis, ...yAxis }],
      series: [
        { label: xName, value: (_plot, _x, _series, place) => this.#data.labels[place] ?? '–' },
        ...data.series.map(({ name }, index) => ({
          label: name,
          value: (_plot, _y, _series, place) => this.#data.series[index].values[place] ?? '–',
          ...look.series(index),
        })),
      ],
      hooks: { setSelect: [() => (this.#isZoomed = true)] },
    }, columnsOf(data), target);
    this.#plot.over.addEventListener('dblclick', () => (this.#isZoomed = false));
  }

  /** Whether the data has the series that this was made for, and so could be taken in place. */
  update(data) {
    const names = ({ series }) => JSON.stringify(series.map(({ name }) => name));
    if (names(data) !== names(this.#data)) {
      return false;
    }
    this.#data = data;
    this.#plot.setData(columnsOf(data), !this.#isZoomed);
    if (this.#isZoomed) {
      this.#plot.redraw();
    }
    return true;
  }

  destroy() {
    this.#plot.destroy();
  }

  #lines() {
    return {
      scales: { x: { time: true } },
      series: (index) => ({ stroke: colorOf(index), width: 1.75, points: { size: 5, fill: colorOf(index) } }),
    };
  }

  #bars() {
    const share = GROUP_WIDTH / this.#data.series.length;
    const widthOf = (plot) => Math.min(share, (WIDEST_BAR * this.#data.labels.length) / (plot.bbox.width / devicePixelRatio));
    const leftEdges = (plot, index) =>
      this.#data.positions.map((place) => place + (index - this.#data.series.length / 2) * widthOf(plot));
    const labelAt = (place) => shorten(this.#data.labels[place] ?? '');
    const labelWidth = () => longest(this.#data.positions.map(labelAt)) * LETTER_WIDTH + 12;
    const isSlanted = (plot) => labelWidth() > 2 * SLANTED_WIDTH && labelWidth() * this.#data.labels.length > plot.width - 80;
    return {
      cursor: { x: false, drag: { x: false }, points: { show: false } },
      scales: {
        x: { time: false, range: () => [-0.5, this.#data.labels.length - 0.5] },
        y: { range: (_, least, most) => uPlot.rangeNum(Math.min(least, 0), Math.max(most, 0), 0.05, true) },
      },
      xAxis: {
        size: (plot) => 28 + (isSlanted(plot) ? labelWidth() / 2 : 0),
        rotate: (plot) => (isSlanted(plot) ? SLANT : 0),
        splits: (plot) => {
          const needed = isSlanted(plot) ? SLANTED_WIDTH : labelWidth();
          const every = Math.ceil((needed * this.#data.labels.length) / (plot.bbox.width / devicePixelRatio));
          return this.#data.positions.filter((place) => place % every === 0);
        },
        values: (_, places) => places.map(labelAt),
      },
      series: (index) => ({
        fill: colorOf(index),
        width: 0,
        points: { show: false },
        paths: uPlot.paths.bars({
          disp: {
            x0: { unit: 1, values: (plot) => leftEdges(plot, index) },
            size: { unit: 1, values: (plot) => [widthOf(plot)] },
          },
        }),
      }),
    };
  }
}

const colorOf = (series) => color(`series-${series}`);

function tickText(number) {
  const isExtreme = Math.abs(number) >= 1e15 || (number !== 0 && Math.abs(number) < 1e-6);
  return number.toLocaleString('en-US', { notation: isExtreme ? 'scientific' : 'compact', maximumSignificantDigits: 12 });
}

/** uPlot's own dates and times are American. */
const unambiguous = (template) => template
  .replace('{M}/{D}/{YY}', '{YYYY}-{MM}-{DD}')
  .replace('{M}/{D}', '{MMM} {D}')
  .replace('{h}{aa}', '{HH}:00')
  .replace('{h}', '{HH}')
  .replace('{aa}', '');

const longest = (texts) => Math.max(0, ...texts.map((text) => text.length));

const shorten = (text) => (text.length > LONGEST_LABEL ? `${text.slice(0, LONGEST_LABEL - 1)}…` : text);

/** To uPlot, null is a gap in a line, and undefined a place that belongs to another series. */
function columnsOf({ positions, series }) {
  const numberOf = (value) => (value == null ? value : Number.isFinite(Number(value)) ? Number(value) : null);
  return [positions, ...series.map(({ values }) => values.map(numberOf))];
}
