// The routes of docs/http.md. With `exact`, BIGINT and DECIMAL come as strings, and stay so: a number would round them.

import { readEvents } from './events.js';
import { failure, request } from './request.js';

export const ROW_LIMIT = 100_000;

export const describe = async () => replyOf(await request('describe'));

/** Aborting the signal closes the connection, which cancels the statement. */
export async function query(sql, signal) {
  const headers = { Accept: 'application/json', 'Content-Type': 'application/sql' };
  const response = await request(`query?exact=true&limit=${ROW_LIMIT}`, { method: 'POST', headers, body: sql, signal });
  return { columns: [], rows: [], report: [], warnings: [], ...(await replyOf(response)) };
}

export async function ingest(table, file, signal) {
  const path = `ingest/${encodeURIComponent(table)}?name=${encodeURIComponent(file.name)}`;
  const headers = { 'Content-Type': 'application/octet-stream' };
  return replyOf(await request(path, { method: 'POST', headers, body: file, signal }));
}

/** The events of a materialized view. Only an error ends them. */
export async function* watch(view, signal) {
  const headers = { Accept: 'text/event-stream' };
  const response = await request(`views/${encodeURIComponent(view)}?exact=true`, { headers, signal });
  for await (const event of readEvents(response.body)) {
    const data = JSON.parse(event.data);
    if (event.name === 'error') {
      throw failure(data.error ?? data);
    }
    yield { name: event.name, data };
  }
  throw failure({ message: 'The server closed the connection' });
}

async function replyOf(response) {
  const reply = await response.json();
  if (reply.error) {
    throw failure(reply.error);
  }
  return reply;
}
