// Keeps the output current with a materialized view.

import { count, counted } from './page/figures.js';
import { showStatus } from './page/status.js';
import { LiveRows } from './result/live-rows.js';
import { ROW_LIMIT, watch } from './server/api.js';
import { failure } from './server/request.js';

/** Every row must be held, shown or not, since any of them may be next to come into sight. */
const MOST_ROWS = 500_000;
const LEAST_PAUSE_MS = 100;

/** Ends only by throwing, when the signal is aborted or the server ends the stream. */
export async function watchView(view, output, signal) {
  let rows;
  let version;
  let received = 0;
  let timer = null;
  let pauseMs = 0;
  const draw = () => {
    const started = performance.now();
    const result = rows.result(ROW_LIMIT);
    output.update(result);
    const extent = `${result.truncated ? `first ${count(ROW_LIMIT)} of ` : ''}${counted(rows.size, 'row')}`;
    showStatus('Live', [view, extent, `version ${version}`], true);
    // However fast the commits come, most of the page's time is left to the user.
    pauseMs = Math.max(LEAST_PAUSE_MS, 4 * (performance.now() - started));
    timer = null;
  };
  try {
    for await (const { name, data } of watch(view, signal)) {
      if (name === 'columns') {
        rows = new LiveRows(data.columns, data.order ?? []);
        output.show(rows.result(0));
      } else if (name === 'changes') {
        rows.add(data.rows, data.complete);
        received = data.complete ? 0 : received + data.rows.length;
        if (rows.size > MOST_ROWS || received > 2 * MOST_ROWS) {
          throw failure({ message: `The console watches views of up to ${count(MOST_ROWS)} rows`, hint: 'Watch a view that sums this one up.' });
        }
        if (data.complete) {
          version = data.version;
          timer ??= setTimeout(draw, pauseMs);
        }
      }
    }
  } finally {
    clearTimeout(timer);
  }
}
