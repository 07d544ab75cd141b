// The lower half of the page: one result, as rows, a chart, a plan and a download.

import { byId, element, fill } from '../page/dom.js';
import { count } from '../page/figures.js';
import { Tabs } from '../page/tabs.js';
import { Chart } from './chart.js';
import { downloadCsv } from './csv.js';
import { Grid } from './grid.js';
import { showPlan } from './plan.js';

export class Output {
  chart = new Chart();
  #grid = new Grid();
  #tabs = new Tabs(byId('output-tabs'), 'rows');
  #result;

  constructor() {
    byId('download').addEventListener('click', () => downloadCsv(this.#result));
    this.clear(byId('no-rows').textContent);
  }

  clear(message) {
    this.show({}, message);
  }

  /** The message stands in for a result that has no columns. */
  show({ columns = [], rows = [], report = [], warnings = [], truncated = false }, message = '') {
    byId('no-rows').textContent = message;
    byId('no-rows').hidden = columns.length > 0;
    fill(byId('warnings'), warnings.map((warning) => element('li', {}, warning)));
    showPlan(report);
    if (report.length > 0) {
      this.#tabs.select('plan');
    } else if (this.#tabs.selected === 'plan') {
      this.#tabs.select('rows');
    }
    this.update({ columns, rows, truncated });
  }

  /** Takes new rows, and leaves the user where they are. */
  update(result) {
    this.#result = result;
    this.#grid.show(result);
    this.chart.show(result);
    byId('download').disabled = result.columns.length === 0;
    byId('download').textContent = result.truncated ? `Download these ${count(result.rows.length)} rows as CSV` : 'Download CSV';
  }
}
