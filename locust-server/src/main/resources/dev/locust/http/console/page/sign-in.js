// Asking for the server's password.

import { byId } from './dom.js';

const dialog = byId('sign-in');
const field = dialog.querySelector('input');
let asking = null;

/** Requests that are refused together share one question. */
export function askPassword(refusal) {
  asking ??= new Promise((resolve) => {
    byId('refusal').textContent = refusal;
    dialog.showModal();
    dialog.addEventListener('close', () => {
      asking = null;
      resolve(field.value);
      field.value = '';
    }, { once: true });
  });
  return asking;
}
