// The plan: the tree, and then each pipeline's operators with their rows and time.

import { byId, element, fill } from '../page/dom.js';
import { parseReport } from './report.js';

const HEADINGS = ['Operator', 'Computes', 'Rows', 'Time', 'Share of all time'];

export function showPlan(lines) {
  if (lines.length === 0) {
    fill(byId('plan'), element('p', { class: 'empty' }, 'Profile a query to see its plan, with the rows and time of each operator.'));
    return;
  }
  const { tree, pipelines } = parseReport(lines);
  const totalMs = timeOf(pipelines.flatMap(({ steps }) => steps));
  fill(byId('plan'),
    element('div', { class: 'tree' }, tree.map(({ text, rows }) =>
      element('div', {}, text, rows && element('span', { class: 'quiet' }, `rows: ${rows}`)))),
    pipelines.map((pipeline) => pipelineOf(pipeline, totalMs)));
}

const timeOf = (steps) => steps.reduce((sum, { ms = 0 }) => sum + ms, 0);

const milliseconds = (ms) => `${ms.toFixed(3)} ms`;

function pipelineOf({ title, steps }, totalMs) {
  const ms = timeOf(steps);
  const headings = HEADINGS.map((heading, index) => element('th', { scope: 'col' }, (ms > 0 || index < 2) && heading));
  return element('section', {},
    element('h3', {}, title, ms > 0 && element('span', { class: 'quiet push' }, milliseconds(ms))),
    element('table', {}, element('tr', {}, headings), steps.map((step) => rowOf(step, totalMs))));
}

function rowOf({ kind, name, text, rows, ms, sample }, totalMs) {
  const cells = kind !== 'operator' ? [element('td', { colspan: HEADINGS.length }, text)] : [
    name,
    [element('code', {}, text), sample && element('small', { title: sample }, sample)],
    rows,
    ms !== undefined && milliseconds(ms),
    ms !== undefined && meter(ms / (totalMs || 1)),
  ].map((content) => element('td', {}, content));
  return element('tr', { class: kind }, cells);
}

function meter(share) {
  const bar = element('span');
  bar.style.width = `${share * 100}%`;
  const percent = `${Math.round(share * 100)}%`;
  return element('span', { class: 'meter', role: 'img', 'aria-label': percent, title: percent }, bar);
}
