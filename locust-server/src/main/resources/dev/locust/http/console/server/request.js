// One request to the server, with the password if it wants one.

import { byId } from '../page/dom.js';
import { askPassword } from '../page/sign-in.js';

/** With the members of the server's error: a code, and where they apply a hint, line, column and length. */
export const failure = (error) => Object.assign(new Error(), error);

// Only this page holds the password, so leaving the page signs out.
let password = '';
byId('sign-out').addEventListener('click', () => location.reload());

/** Gives a successful response, or throws. */
export async function request(path, options = {}) {
  for (;;) {
    const tried = password;
    const response = await send(path, options);
    if (response.ok) {
      byId('sign-out').hidden = tried === '';
      return response;
    }
    if (response.status !== 401) {
      const reply = await response.json().catch(() => ({}));
      throw failure(reply.error ?? { message: `The server answered with status ${response.status}` });
    }
    if (password === tried) {
      password = await askPassword(tried === '' ? '' : 'That is not the password.');
    }
  }
}

async function send(path, { headers, ...options }) {
  // Basic carries any character, which a header itself cannot.
  const credentials = btoa(String.fromCharCode(...new TextEncoder().encode(`console:${password}`)));
  const authorization = password === '' ? {} : { Authorization: `Basic ${credentials}` };
  try {
    // Leaving out the browser's own credentials keeps it from opening its own password box.
    return await fetch(path, { ...options, credentials: 'omit', headers: { ...headers, ...authorization } });
  } catch (error) {
    throw options.signal?.aborted ? error : failure({ message: 'The server cannot be reached', hint: 'Is it still running?' });
  }
}
