// The list of suggestions under the caret. It opens while a name is typed, and on Ctrl+Space.

import { byId, element, fill, place } from '../page/dom.js';
import { suggest } from '../sql/suggestions.js';
import { LONGEST_COLOURED } from './painter.js';

export class Completion {
  #list = byId('suggestions');
  #editor;
  #area;
  #catalog;
  #start = 0;
  #items = [];
  #current = 0;
  /** Enter starts a new line, unless the user has asked for the list or moved in it. */
  #isWanted = false;

  constructor(editor, area, catalog) {
    this.#editor = editor;
    this.#area = area;
    this.#catalog = catalog;
    area.addEventListener('input', (event) => this.#follow(event));
    area.addEventListener('keydown', (event) => {
      if (!event.isComposing && this.#handle(event)) {
        event.preventDefault();
        event.stopPropagation();
      }
    });
    area.addEventListener('blur', () => this.#close());
    area.addEventListener('pointerdown', () => this.#close());
    this.#list.addEventListener('mousedown', (event) => event.preventDefault());
  }

  #follow({ inputType, data }) {
    const isTyping = inputType === 'insertText' && /^[\p{L}\p{N}_.]$/u.test(data ?? '');
    const isCorrecting = inputType === 'deleteContentBackward' && !this.#list.hidden;
    if ((isTyping || isCorrecting) && this.#editor.text.length <= LONGEST_COLOURED) {
      this.#open();
    } else {
      this.#close();
    }
  }

  /** Whether the key was for the list. */
  #handle({ key, ctrlKey, metaKey, shiftKey }) {
    if (key === ' ' && ctrlKey) {
      this.#isWanted = true;
      this.#open();
    } else if (this.#list.hidden) {
      return false;
    } else if (key === 'ArrowDown' || key === 'ArrowUp') {
      this.#isWanted = true;
      this.#select((this.#current + (key === 'ArrowDown' ? 1 : -1) + this.#items.length) % this.#items.length);
    } else if (!(ctrlKey || metaKey || shiftKey) && (key === 'Tab' || (key === 'Enter' && this.#isWanted))) {
      this.#accept(this.#items[this.#current]);
    } else {
      if (/^(Escape|Enter|Arrow.*|Page.*|Home|End)$/.test(key)) {
        this.#close();
      }
      return key === 'Escape';
    }
    return true;
  }

  #open() {
    const caret = this.#area.selectionStart;
    const { start, items } = suggest(this.#editor.text, caret, this.#catalog);
    const typed = this.#editor.text.slice(start, caret).toLowerCase();
    if (items.every(({ text }) => text.toLowerCase() === typed)) {
      this.#close();
      return;
    }
    this.#start = start;
    this.#items = items;
    fill(this.#list, items.map((item, index) =>
      element('li', { id: `suggestion-${index}`, role: 'option', onclick: () => this.#accept(item) },
        element('code', {}, item.text), element('small', {}, item.detail))));
    this.#list.hidden = false;
    const { left, bottom } = this.#editor.boundsAt(start);
    place(this.#list, { left: Math.min(left - 13, innerWidth - this.#list.offsetWidth), top: bottom + 4 });
    this.#select(0);
  }

  #select(index) {
    this.#current = index;
    [...this.#list.children].forEach((option, other) => option.setAttribute('aria-selected', other === index));
    this.#list.children[index].scrollIntoView({ block: 'nearest' });
    this.#area.setAttribute('aria-activedescendant', `suggestion-${index}`);
  }

  #accept(item) {
    this.#editor.insert(item.text, this.#start, this.#area.selectionStart);
    this.#close();
  }

  #close() {
    this.#list.hidden = true;
    this.#isWanted = false;
    this.#area.removeAttribute('aria-activedescendant');
  }
}
