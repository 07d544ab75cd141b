// The line that says what is running, or how it ended; and the error under the editor.

import { byId, element, fill } from './dom.js';

export function showStatus(headline, details = [], isBusy = false) {
  byId('status').classList.toggle('busy', isBusy);
  // Keeps a screen reader from announcing every version of a live view.
  byId('status').setAttribute('aria-busy', isBusy);
  fill(byId('status'), element('strong', {}, headline), details.filter(Boolean).map((detail) => ` · ${detail}`));
}

export function showProblem(error, where) {
  const details = [where, error.code && `SQLSTATE ${error.code}`].filter(Boolean).join(' · ');
  fill(
    byId('problem'),
    element('strong', {}, error.message),
    element('span', { class: 'quiet' }, details),
    error.hint && element('p', {}, error.hint),
  );
}

export const clearProblem = () => fill(byId('problem'));
