// What the server has: its tables and views, and the words of its SQL.

import { describe, query } from './api.js';

const VIEW_COLUMNS = `SELECT v.view_name, v.materialized, c.column_name, c.type
  FROM system.views v JOIN system.columns c ON c.table_name = v.view_name ORDER BY 1, c.position`;

export class Catalog extends EventTarget {
  version = '';
  /** Each has a name, a kind and columns; all but plain views also have rows and bytes. */
  tables = [];
  keywords = new Set();
  functions = new Set();
  #names = new Set();

  async refresh() {
    const description = await describe();
    const tables = new Map(description.tables.map((table) => [table.name, { ...table, kind: 'table' }]));
    for (const [name, isMaterialized, column, type] of (await query(VIEW_COLUMNS)).rows) {
      if (!tables.get(name)?.kind.endsWith('view')) {
        tables.set(name, { ...tables.get(name), name, kind: isMaterialized ? 'materialized view' : 'view', columns: [] });
      }
      tables.get(name).columns.push({ name: column, type });
    }
    this.version = description.version ?? '';
    this.tables = [...tables.values()].sort((a, b) => a.name.localeCompare(b.name));
    this.keywords = new Set(description.keywords.map((word) => word.toUpperCase()));
    this.functions = new Set(description.functions);
    this.#names = new Set(this.tables.flatMap((table) => [table, ...table.columns]).map(({ name }) => name.toLowerCase()));
    this.dispatchEvent(new Event('change'));
  }

  find(name) {
    return this.tables.find((table) => table.name.toLowerCase() === name.toLowerCase());
  }

  /** Whether a table or column is called so. Most keywords may also be names. */
  hasName(word) {
    return this.#names.has(word.toLowerCase());
  }

  /** A name as a statement must spell it. */
  quote(name) {
    const isPlain = /^[a-z_]\w*$/i.test(name) && !this.keywords.has(name.toUpperCase());
    return isPlain ? name : `"${name.replaceAll('"', '""')}"`;
  }

  /** By column name: its encodings, bytes and bits per value. */
  async storageOf(table) {
    const { rows } = await query(`:memory ${this.quote(table.name)}`);
    return new Map(rows.map(([column, , encodings, bytes, bits]) => [column, { encodings, bytes, bits }]));
  }
}
