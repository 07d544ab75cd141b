// The schema browser. A table's encodings and sizes are fetched when it is opened.

import { byId, element, fill } from '../page/dom.js';
import { compact, size } from '../page/figures.js';

export class TableList {
  #catalog;
  #actions;
  #isOpen = new Map();

  /** The actions are `insert(text)` into the editor and `run(sql)`. */
  constructor(catalog, actions) {
    this.#catalog = catalog;
    this.#actions = actions;
    catalog.addEventListener('change', () => this.#show());
  }

  #show() {
    const { tables } = this.#catalog;
    const none = element('p', { class: 'empty' }, 'No tables yet. Drop a file on this page to make one.');
    fill(byId('tables'), tables.length === 0 ? none : tables.map((table) => this.#table(table)));
  }

  #table(table) {
    const name = this.#catalog.quote(table.name);
    const action = (label, sql) => element('button', { onclick: () => this.#actions.run(sql) }, label);
    const columns = element('div');
    const extent = table.kind !== 'view' && `${compact(table.rows)} ${table.rows === 1 ? 'row' : 'rows'} · ${size(table.bytes)}`;
    const details = element('details', { class: 'table', 'data-table': table.name },
      element('summary', { title: `${table.name}, a ${table.kind}` },
        element('strong', {}, table.name),
        table.kind !== 'table' && element('span', { class: 'badge' }, table.kind.split(' ')[0]),
        element('span', { class: 'quiet push' }, extent)),
      element('div', { class: 'actions' },
        action('Preview', `SELECT * FROM ${name} LIMIT 1000`),
        action('Summarize', `SUMMARIZE ${name}`),
        table.kind === 'materialized view' && action('Watch', `SUBSCRIBE ${name}`)),
      columns);
    details.addEventListener('toggle', () => {
      this.#isOpen.set(table.name, details.open);
      if (details.open) {
        this.#showColumns(table, columns);
      }
    });
    details.open = this.#isOpen.get(table.name) ?? this.#catalog.tables.length === 1;
    return details;
  }

  async #showColumns(table, target) {
    try {
      const storage = table.kind === 'view' ? new Map() : await this.#catalog.storageOf(table);
      fill(target, table.columns.map((column) => this.#column(column, storage.get(column.name))));
    } catch (error) {
      fill(target, element('p', { class: 'empty' }, error.message));
    }
  }

  #column({ name, type }, storage) {
    const title = storage?.bits == null ? name : `${name}: ${storage.encodings}; ${storage.bits} bits per value`;
    const onclick = () => this.#actions.insert(this.#catalog.quote(name));
    return element('button', { class: 'entry column', title, onclick },
      element('code', {}, name),
      element('small', {}, type),
      storage && [
        element('small', {}, (storage.encodings ?? '').replace(/ \([\d,]+ partitions?\)/g, '')),
        element('small', {}, size(storage.bytes)),
      ]);
  }
}
