// A result as a CSV file that a spreadsheet opens without running any of it.

import { element } from '../page/dom.js';
import { isNumeric } from './values.js';

// Where semicolons or tabs separate cells, a spreadsheet sees our quotes in the middle of one and ignores them. So a
// cell may also start after those, or after a line break.
const BEFORE_A_FORMULA = /(?<=^|[;\t\r\n])(?=[ "]*[=+\-@＝＋－＠])|^(?=[\t\r\n])/g;
const BYTE_ORDER_MARK = '\ufeff';

export function downloadCsv({ columns, rows, truncated }) {
  const numeric = columns.map(isNumeric);
  const lines = [
    columns.map(({ name }) => field(name, false)),
    ...rows.map((row) => row.map((value, column) => field(value, numeric[column]))),
  ].map((fields) => `${fields.join(',')}\r\n`);
  // Without the mark, Excel does not read the file as UTF-8.
  const href = URL.createObjectURL(new Blob([BYTE_ORDER_MARK, lines.join('')], { type: 'text/csv' }));
  element('a', { href, download: truncated ? `result-first-${rows.length}-rows.csv` : 'result.csv' }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

function field(value, isNumber) {
  if (value === null) {
    return '';
  }
  const text = String(value);
  if (isNumber && Number.isFinite(Number(text))) {
    return text;
  }
  const harmless = text.replace(BEFORE_A_FORMULA, "'");
  return /^$|[",;\t\r\n]/.test(harmless) ? `"${harmless.replaceAll('"', '""')}"` : harmless;
}
