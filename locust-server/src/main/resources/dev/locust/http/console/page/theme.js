// Light or dark: the system's choice, until the user makes another.

import { byId, element } from './dom.js';
import { recall, remember } from './storage.js';

export function followTheme(onChange) {
  const system = matchMedia('(prefers-color-scheme: dark)');
  const systemTheme = () => (system.matches ? 'dark' : 'light');
  let chosen = recall('theme', null);
  const other = () => ((chosen ?? systemTheme()) === 'dark' ? 'light' : 'dark');
  const apply = () => {
    document.documentElement.dataset.theme = chosen ?? systemTheme();
    byId('theme').textContent = other() === 'dark' ? 'Dark theme' : 'Light theme';
    onChange();
  };
  system.addEventListener('change', apply);
  byId('theme').addEventListener('click', () => {
    chosen = other() === systemTheme() ? null : other();
    remember('theme', chosen);
    apply();
  });
  apply();
}

/** A colour of theme.css as it is now, in a form that a canvas understands. */
export function color(name) {
  const probe = document.body.appendChild(element('span', { hidden: '' }));
  probe.style.color = `var(--${name})`;
  const value = getComputedStyle(probe).color;
  probe.remove();
  return value;
}
