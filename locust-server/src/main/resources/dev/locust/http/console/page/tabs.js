// A row of tabs: one stop for the Tab key, and the arrow keys within it.

import { byId } from './dom.js';

export class Tabs {
  #tabs;

  constructor(list, first) {
    this.#tabs = [...list.children];
    for (const tab of this.#tabs) {
      tab.addEventListener('click', () => this.select(panelOf(tab)));
      tab.addEventListener('keydown', (event) => this.#step(tab, { ArrowLeft: -1, ArrowRight: 1 }[event.key]));
    }
    this.select(first);
  }

  select(panel) {
    this.selected = panel;
    for (const tab of this.#tabs) {
      const isSelected = panelOf(tab) === panel;
      tab.setAttribute('aria-selected', isSelected);
      tab.tabIndex = isSelected ? 0 : -1;
      byId(panelOf(tab)).hidden = !isSelected;
    }
  }

  #step(from, direction) {
    if (direction) {
      const shown = this.#tabs.filter((tab) => !tab.hidden);
      const next = shown.at((shown.indexOf(from) + direction) % shown.length);
      next.focus();
      this.select(panelOf(next));
    }
  }
}

const panelOf = (tab) => tab.getAttribute('aria-controls');
