// The rows of a materialized view, kept from its changes.

import { orderKeyOf } from './values.js';

export class LiveRows {
  #columns;
  #order;
  /** By a row's JSON: the row, its order keys and its number of copies. */
  #entries = new Map();
  #pending = [];
  size = 0;

  /** The view's own order comes first. Then all columns do, so that a changed row stays where it was. */
  constructor(columns, order) {
    this.#columns = columns;
    this.#order = [...order, ...[...columns.keys()].map((column) => ({ column }))]
      .map((key) => ({ ...key, keyOf: orderKeyOf(columns[key.column]) }));
  }

  /** Each change is a weight and a row. They take effect once their version is complete. */
  add(changes, isComplete) {
    this.#pending.push(changes);
    if (isComplete) {
      this.#pending.flat().forEach(([weight, ...row]) => this.#apply(Number(weight), row));
      this.#pending = [];
    }
  }

  /** With the first rows, as a query would give them. */
  result(limit) {
    const rows = [];
    for (const { row, copies } of [...this.#entries.values()].sort((a, b) => this.#compare(a.keys, b.keys))) {
      for (let copy = 0; copy < copies && rows.length < limit; copy++) {
        rows.push(row);
      }
    }
    return { columns: this.#columns, rows, truncated: rows.length < this.size };
  }

  #apply(weight, row) {
    const id = JSON.stringify(row);
    const entry = this.#entries.get(id) ?? {
      row,
      keys: this.#order.map(({ column, keyOf }) => (row[column] === null ? null : keyOf(row[column]))),
      copies: 0,
    };
    entry.copies += weight;
    this.size += weight;
    if (entry.copies === 0) {
      this.#entries.delete(id);
    } else {
      this.#entries.set(id, entry);
    }
  }

  #compare(left, right) {
    const index = left.findIndex((key, index) => key !== right[index]);
    if (index < 0) {
      return 0;
    }
    const { descending = false, nulls_first: nullsFirst = false } = this.#order[index];
    if (left[index] === null || right[index] === null) {
      return (left[index] === null) === nullsFirst ? -1 : 1;
    }
    return left[index] < right[index] === descending ? 1 : -1;
  }
}
