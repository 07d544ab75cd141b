// The rows of a result. Only the cells in sight are elements, so their number does not depend on the result's size.

import { byId, element, fill, place } from '../page/dom.js';
import { count } from '../page/figures.js';
import { isNumeric, textOf } from './values.js';

const ROW_HEIGHT = 26;
const HEADING_HEIGHT = 44;
const LETTER_WIDTH = 7.3;
const PADDING = 26;
const WIDEST_IN_LETTERS = 60;
const SAMPLED_ROWS = 200;
/** Beyond those in sight, to cover the moment between a scroll and the next drawing. */
const SPARE_ROWS = 8;

export class Grid {
  #view = byId('grid');
  #heading = element('div', { class: 'heading', role: 'row', 'aria-rowindex': 1 });
  #body = element('div', { class: 'body', role: 'rowgroup' });
  #columns = [];
  #rows = [];
  /** Where each column starts, and where the last one ends. The row numbers come before the first. */
  #edges = [0];
  #current = { row: 0, column: 0 };

  constructor() {
    fill(this.#view, this.#heading, this.#body);
    this.#view.addEventListener('scroll', () => this.#draw());
    this.#view.addEventListener('keydown', (event) => this.#navigate(event));
    this.#view.addEventListener('mousedown', (event) => this.#point(event));
    this.#view.addEventListener('focus', () => this.#showCurrent());
    document.addEventListener('copy', (event) => this.#copy(event));
    new ResizeObserver(() => this.#draw()).observe(this.#view);
  }

  /** A new version of the same columns keeps the place. */
  show({ columns, rows }) {
    if (columns !== this.#columns || this.#current.row >= rows.length) {
      this.#current = { row: 0, column: 0 };
      this.#view.scrollTo(0, 0);
      byId('cell').hidden = true;
    }
    this.#columns = columns;
    this.#rows = rows;
    this.#edges = edgesOf(columns, rows);
    this.#view.hidden = columns.length === 0;
    this.#view.setAttribute('aria-rowcount', rows.length + 1);
    this.#view.setAttribute('aria-colcount', columns.length);
    place(this.#heading, { width: this.#edges.at(-1) });
    place(this.#body, { width: this.#edges.at(-1), height: rows.length * ROW_HEIGHT });
    this.#draw();
    if (!byId('cell').hidden) {
      this.#showCurrent();
    }
  }

  #draw() {
    const { scrollTop, scrollLeft, clientHeight, clientWidth } = this.#view;
    const inSight = [...this.#columns.keys()].filter(
      (column) => this.#edges[column + 1] > scrollLeft && this.#edges[column] < scrollLeft + clientWidth);
    const first = Math.max(Math.floor(scrollTop / ROW_HEIGHT) - SPARE_ROWS, 0);
    const end = Math.ceil((scrollTop + clientHeight) / ROW_HEIGHT) + SPARE_ROWS;
    fill(this.#heading, this.#ordinal(''), inSight.map((column) => {
      const { name, type } = this.#columns[column];
      return this.#cell(column, { role: 'columnheader', title: name }, name, element('small', {}, type));
    }));
    fill(this.#body, this.#rows.slice(first, end).map((_, index) => this.#row(first + index, inSight)));
  }

  #row(row, columns) {
    const cells = columns.map((column) => {
      const value = this.#rows[row][column];
      const id = row === this.#current.row && column === this.#current.column ? 'current-cell' : null;
      const text = textOf(value).slice(0, 4 * WIDEST_IN_LETTERS).replace(/\r\n?|\n/g, '↵');
      const cell = this.#cell(column, { role: 'gridcell', id }, text);
      cell.classList.toggle('null', value === null);
      return cell;
    });
    const node = element('div', { role: 'row', 'aria-rowindex': row + 2 }, this.#ordinal(count(row + 1)), cells);
    return place(node, { top: row * ROW_HEIGHT });
  }

  #cell(column, attributes, ...content) {
    const alignment = isNumeric(this.#columns[column]) ? 'numeric' : null;
    const node = element('div', { ...attributes, class: alignment, 'aria-colindex': column + 1 }, content);
    return place(node, { left: this.#edges[column], width: this.#edges[column + 1] - this.#edges[column] });
  }

  #ordinal(text) {
    return place(element('div', { class: 'ordinal', 'aria-hidden': true }, text), { width: this.#edges[0] });
  }

  #navigate(event) {
    const { row, column } = this.#current;
    const page = Math.floor((this.#view.clientHeight - HEADING_HEIGHT) / ROW_HEIGHT);
    const isFar = event.ctrlKey || event.metaKey;
    const step = isFar ? Infinity : 1;
    const target = {
      ArrowUp: [row - step, column],
      ArrowDown: [row + step, column],
      ArrowLeft: [row, column - step],
      ArrowRight: [row, column + step],
      PageUp: [row - page, column],
      PageDown: [row + page, column],
      Home: [isFar ? 0 : row, 0],
      End: [isFar ? Infinity : row, Infinity],
    }[event.key];
    if (target && !event.altKey && this.#rows.length > 0) {
      event.preventDefault();
      this.#moveTo(...target);
    }
  }

  #point(event) {
    const cell = event.target.closest('[role=gridcell]');
    if (cell) {
      // Drawing replaces the cell, after which the browser would not know what to focus.
      event.preventDefault();
      this.#view.focus();
      getSelection().removeAllRanges();
      this.#moveTo(cell.parentElement.getAttribute('aria-rowindex') - 2, cell.getAttribute('aria-colindex') - 1);
    }
  }

  #moveTo(wantedRow, wantedColumn) {
    const row = clamp(wantedRow, 0, this.#rows.length - 1);
    const column = clamp(wantedColumn, 0, this.#columns.length - 1);
    this.#current = { row, column };
    this.#showCurrent();
    const view = this.#view;
    view.scrollTo(
      clamp(view.scrollLeft, this.#edges[column + 1] - view.clientWidth, this.#edges[column] - this.#edges[0]),
      clamp(view.scrollTop, (row + 1) * ROW_HEIGHT + HEADING_HEIGHT - view.clientHeight, row * ROW_HEIGHT));
    this.#draw();
  }

  /** A cell cuts a long value short, so the current one is also shown whole. */
  #showCurrent() {
    const { row, column } = this.#current;
    if (row < this.#rows.length) {
      const name = element('span', { class: 'quiet' }, `${this.#columns[column].name}  `);
      fill(byId('cell'), name, textOf(this.#rows[row][column])).hidden = false;
      this.#view.setAttribute('aria-activedescendant', 'current-cell');
    }
  }

  #copy(event) {
    if (document.activeElement === this.#view && this.#rows.length > 0) {
      event.preventDefault();
      event.clipboardData.setData('text/plain', this.#rows[this.#current.row][this.#current.column] ?? '');
    }
  }
}

const clamp = (value, least, most) => Math.min(Math.max(value, least), most);

/** Text is measured on a sample. Numbers are all measured, since one that is cut short reads as another. */
function edgesOf(columns, rows) {
  const widthOf = (letters) => Math.ceil(Math.min(letters, WIDEST_IN_LETTERS) * LETTER_WIDTH) + PADDING;
  const edges = [widthOf(count(rows.length).length)];
  const step = Math.ceil(rows.length / SAMPLED_ROWS);
  columns.forEach((column, index) => {
    let letters = Math.max(column.name.length, column.type.length);
    for (let row = 0, stride = isNumeric(column) ? 1 : step; row < rows.length; row += stride) {
      letters = Math.max(letters, textOf(rows[row][index]).length);
    }
    edges.push(edges.at(-1) + widthOf(letters));
  });
  return edges;
}
