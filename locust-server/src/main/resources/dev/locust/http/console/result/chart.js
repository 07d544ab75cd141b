// The chart's panel: choosing what to draw, and drawing it while it is in sight.

import { byId, element, fill } from '../page/dom.js';
import { counted } from '../page/figures.js';
import { Plot } from './plot.js';
import { arrange, guessChoice, UNSET } from './series.js';
import { isNumeric, isTime } from './values.js';

export class Chart {
  #target = byId('plot');
  #result = { columns: [], rows: [] };
  /** Null until the user has chosen. */
  #chosen = null;
  #plot = null;
  #plotted = '';

  constructor() {
    byId('chart-choices').addEventListener('change', ({ target: { name, value } }) => {
      const choice = { ...this.#choice(), [name]: name === 'kind' ? value : Number(value) };
      const { columns } = this.#result;
      const lacksTime = choice.kind === 'time' && !isTime(columns[choice.x]);
      this.#chosen = lacksTime ? { ...choice, x: columns.findIndex(isTime) } : choice;
      this.redraw();
    });
    new ResizeObserver(() => this.redraw()).observe(this.#target);
  }

  /** The user's choice lasts as long as the results have the same columns. */
  show(result) {
    const isNewVersion = result.columns === this.#result.columns;
    if (JSON.stringify(result.columns) !== JSON.stringify(this.#result.columns)) {
      this.#chosen = null;
    }
    this.#result = result;
    const canDraw = result.columns.some(isNumeric);
    byId('no-chart').hidden = canDraw;
    for (const id of ['chart-choices', 'plot', 'legend']) {
      byId(id).hidden = !canDraw;
    }
    if (isNewVersion) {
      this.#draw();
    } else {
      this.redraw();
    }
  }

  redraw() {
    this.#plotted = '';
    this.#draw();
  }

  #choice() {
    return this.#chosen ?? guessChoice(this.#result);
  }

  #draw() {
    const choice = this.#target.clientHeight > 0 && this.#choice();
    if (!choice) {
      return;
    }
    const data = arrange(this.#result, choice);
    const xName = this.#result.columns[choice.x].name;
    if (this.#plotted !== JSON.stringify(choice) || !this.#plot.update(data)) {
      this.#plot?.destroy();
      this.#plot = new Plot(this.#target, fill(byId('legend')), choice.kind, xName, data);
      this.#plotted = JSON.stringify(choice);
      this.#offer(choice);
    }
    const names = data.series.map(({ name }) => name).join(', ');
    const extent = counted(data.labels.length, choice.kind === 'time' ? 'time' : 'bar');
    this.#target.setAttribute('aria-label', `Chart of ${names} by ${xName}, ${extent}`);
    byId('chart-note').textContent = data.notes.join(' · ');
  }

  #offer(choice) {
    const { columns } = this.#result;
    const those = (fits) => columns.flatMap((column, index) => (fits(column) ? [[index, column.name]] : []));
    const options = {
      kind: [['bars', 'Bars'], ...(columns.some(isTime) ? [['time', 'Time series']] : [])],
      x: those(choice.kind === 'time' ? isTime : () => true),
      y: [...those(isNumeric), [UNSET, 'All numbers']],
      split: [[UNSET, 'Nothing'], ...those(() => true)],
    };
    for (const select of byId('chart-choices').querySelectorAll('select')) {
      fill(select, options[select.name].map(([value, label]) => element('option', { value }, label)));
      select.value = choice[select.name];
    }
  }
}
