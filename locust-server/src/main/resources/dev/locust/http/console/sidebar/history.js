// The statements that this browser has run, newest first.

import { byId, element, fill } from '../page/dom.js';
import { recall, remember } from '../page/storage.js';

const MOST_ENTRIES = 200;
const LONGEST_KEPT = 20_000;

export class History {
  #onChoose;

  constructor(onChoose) {
    this.#onChoose = onChoose;
    this.#show(recall('history', []));
  }

  add(sql, outcome, hasFailed) {
    if (sql.length <= LONGEST_KEPT) {
      // Read anew, since another tab may have added to it.
      const others = recall('history', []).filter((entry) => entry.sql !== sql);
      this.#keep([{ sql, outcome, hasFailed, time: Date.now() }, ...others].slice(0, MOST_ENTRIES));
    }
  }

  #keep(entries) {
    remember('history', entries);
    this.#show(entries);
  }

  #show(entries) {
    const when = new Intl.DateTimeFormat(undefined, { dateStyle: 'medium', timeStyle: 'short' });
    fill(byId('history'),
      entries.map(({ sql, outcome, hasFailed, time }) =>
        element('button', { class: hasFailed ? 'entry failed' : 'entry', title: sql, onclick: () => this.#onChoose(sql) },
          element('code', {}, sql),
          element('small', {}, `${when.format(time)} · ${outcome}`))),
      entries.length === 0
        ? element('p', { class: 'empty' }, 'What you run is listed here.')
        : element('button', { class: 'plain', onclick: () => this.#keep([]) }, 'Clear history'));
  }
}
