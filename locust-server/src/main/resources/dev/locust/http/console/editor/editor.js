// The SQL editor. It is a real text area, so undo, input methods and screen readers work as they do elsewhere.

import { byId } from '../page/dom.js';
import { recall, remember } from '../page/storage.js';
import { statementAt, statementsIn } from '../sql/statements.js';
import { Completion } from './completion.js';
import { boundsAt, paint } from './painter.js';

export class Editor {
  #area = byId('sql');
  #painted = byId('painted');
  #catalog;
  #wrong = null;

  constructor(catalog) {
    this.#catalog = catalog;
    this.#area.value = recall('draft', '');
    this.#area.addEventListener('input', () => {
      this.mark(null);
      remember('draft', this.text);
    });
    // The sheet grows with the text, so it is the frame around it that must scroll.
    this.#area.addEventListener('scroll', () => {
      byId('editor').scrollTop += this.#area.scrollTop;
      this.#area.scrollTop = 0;
    });
    catalog.addEventListener('change', () => this.mark(this.#wrong));
    new Completion(this, this.#area, catalog);
    this.mark(null);
  }

  get text() {
    return this.#area.value;
  }

  /** Those in the selection, or else the one at the caret. */
  chosenStatements() {
    const { selectionStart: from, selectionEnd: to } = this.#area;
    return from < to ? statementsIn(this.text, from, to) : [statementAt(this.text, from)].filter(Boolean);
  }

  /** Replaces a range, by default the selection, as typing would: it can be undone. */
  insert(text, from = this.#area.selectionStart, to = this.#area.selectionEnd) {
    this.#area.focus();
    this.#area.setSelectionRange(from, to);
    if (!document.execCommand('insertText', false, text)) {
      this.#area.setRangeText(text, from, to, 'end');
      this.#area.dispatchEvent(new Event('input'));
    }
  }

  replaceAll(text) {
    this.insert(text, 0, this.text.length);
  }

  /** Underlines a range as wrong until the next edit; null for none. */
  mark(range) {
    this.#wrong = range;
    this.#area.setAttribute('aria-invalid', range !== null);
    paint(this.#painted, this.text, this.#catalog, range);
    this.#painted.querySelector('.wrong')?.scrollIntoView({ block: 'nearest' });
  }

  boundsAt(offset) {
    return boundsAt(this.#painted, this.text, offset);
  }
}
