// Does what the user asks of the server, one thing at a time, and reports how it ended.

import { byId } from './page/dom.js';
import { compact, count, counted, duration, size } from './page/figures.js';
import { clearProblem, showProblem, showStatus } from './page/status.js';
import { ingest, query } from './server/api.js';
import { failure } from './server/request.js';
import { rangeOf } from './sql/statements.js';
import { isName, nameOf } from './sql/tokens.js';
import { watchView } from './watcher.js';

/** These would seem to work, and be forgotten with their request's session. */
const NEEDS_A_SESSION = /^(begin|start|commit|end|rollback|abort|savepoint|release|set|reset)$/i;
const ONLY_READS = /^(select|with|values|from|explain|describe|summarize|show|subscribe|\(|:\w+)$/i;

export class Runner {
  #catalog;
  #editor;
  #output;
  #history;
  #running = null;

  constructor(catalog, editor, output, history) {
    this.#catalog = catalog;
    this.#editor = editor;
    this.#output = output;
    this.#history = history;
  }

  /** Runs the editor's chosen statements in turn, each after the prefix, until one fails. */
  async run(prefix = '') {
    const statements = this.#editor.chosenStatements();
    const source = this.#editor.text;
    if (statements.length === 0) {
      return;
    }
    await this.#exclusively(async (signal) => {
      const refused = statements.find(({ tokens }) => NEEDS_A_SESSION.test(tokens[0].text));
      for (const statement of refused ? [refused] : statements) {
        try {
          await this.#execute(statement, prefix, signal);
        } catch (error) {
          if (!signal.aborted) {
            this.#history.add(statement.text, error.message, true);
            error.where = source === this.#editor.text ? this.#mark(error, statement, prefix) : null;
          }
          throw error;
        }
      }
    });
    if (!statements.every(({ tokens }) => ONLY_READS.test(tokens[0].text))) {
      await this.refresh();
    }
  }

  async load(file, table) {
    await this.#exclusively(async (signal) => {
      showStatus('Loading', [file.name, size(file.size)], true);
      const loaded = await ingest(table, file, signal);
      const preview = await query(`SELECT * FROM ${this.#catalog.quote(table)} LIMIT 1000`, signal);
      this.#output.show({ ...preview, warnings: loaded.warnings });
      showStatus(`Loaded ${counted(loaded.changed, 'row')} into ${table}`, [`showing the table's first ${count(preview.rows.length)}`]);
    });
    await this.refresh();
  }

  refresh() {
    return this.#catalog.refresh().catch(showProblem);
  }

  cancel() {
    this.#running?.abort();
  }

  /** Cancels whatever was running, which then leaves the page to its successor. */
  async #exclusively(work) {
    this.cancel();
    const running = (this.#running = new AbortController());
    clearProblem();
    this.#editor.mark(null);
    byId('cancel').disabled = false;
    try {
      await work(running.signal);
    } catch (error) {
      if (!running.signal.aborted) {
        showStatus('Failed');
        showProblem(error, error.where);
        this.#output.clear('No result.');
      } else if (running === this.#running) {
        showStatus('Cancelled');
      }
    } finally {
      if (running === this.#running) {
        this.#running = null;
        byId('cancel').disabled = true;
      }
    }
  }

  async #execute({ text, tokens }, prefix, signal) {
    if (NEEDS_A_SESSION.test(tokens[0].text)) {
      throw failure({
        message: `${tokens[0].text.toUpperCase()} has no effect in the console, so nothing was run`,
        hint: 'Each statement here has a session of its own. For transactions and settings, use the shell or a PostgreSQL client.',
      });
    }
    showStatus('Running', [], true);
    const view = subscribedView(tokens);
    if (view) {
      this.#history.add(text, 'watched', false);
      this.refresh();
      await watchView(view, this.#output, signal);
    } else {
      const result = await query(prefix + text, signal);
      const [headline, ...details] = summaryOf(result);
      this.#output.show(result.command === 'EXPLAIN' ? asReport(result) : result, headline);
      showStatus(headline, details);
      this.#history.add(text, `${headline} · ${duration(result.ms)}`, false);
    }
  }

  /** Underlines the error's place, and names it as the editor counts. */
  #mark(error, statement, prefix) {
    // Of a subscription, the server saw only the name, and so gives no place. SQLSTATE class 42 is about names.
    const isWatch = subscribedView(statement.tokens) !== null;
    if (isWatch ? !error.code?.startsWith('42') : !error.line) {
      return null;
    }
    const { text, tokens } = statement;
    const range = isWatch ? { start: text.length - tokens.at(-1).text.length, end: text.length } : rangeOf(prefix + text, error);
    const shift = statement.start - (isWatch ? 0 : prefix.length);
    // An error at the end of the text points past it, where there is nothing to underline.
    const start = Math.max(Math.min(range.start + shift, statement.end - 1), statement.start);
    this.#editor.mark({ start, end: Math.max(range.end + shift, start + 1) });
    const lines = this.#editor.text.slice(0, start).split('\n');
    return `line ${lines.length}, column ${[...lines.at(-1)].length + 1}`;
  }
}

function subscribedView(tokens) {
  const before = tokens.slice(0, -1).map(({ text }) => text).join(' ');
  return /^subscribe( to)?( public \.)?$/i.test(before) && isName(tokens.at(-1)) ? nameOf(tokens.at(-1)) : null;
}

const asReport = (result) => ({ ...result, report: [...result.report, ...result.rows.map(([line]) => line)] });

function summaryOf({ columns, rows, truncated, command, changed, scanned, ms }) {
  const headline = columns.length > 0
    ? `${truncated ? 'First ' : ''}${counted(rows.length, 'row')}`
    : `${command}${changed > 0 || /^(INSERT|UPDATE|DELETE)/.test(command) ? `: ${counted(changed, 'row')}` : ''}`;
  return [headline, duration(ms), scanned > 0 && `${compact(scanned)} scanned`];
}
