// Connects the parts of the console.
//
//   page/     what all parts use        server/   requests, and the catalog     sql/      reading SQL
//   editor/   writing it                sidebar/  tables and saved queries      result/   the grid, chart and plan

import { Editor } from './editor/editor.js';
import { byId } from './page/dom.js';
import { acceptFiles } from './page/file-drop.js';
import { Tabs } from './page/tabs.js';
import { followTheme } from './page/theme.js';
import { Output } from './result/output.js';
import { Runner } from './runner.js';
import { Catalog } from './server/catalog.js';
import { offerExamples } from './sidebar/examples.js';
import { History } from './sidebar/history.js';
import { TableList } from './sidebar/tables.js';

const PROFILE = ':show ';

const catalog = new Catalog();
const editor = new Editor(catalog);
const output = new Output();
const runner = new Runner(catalog, editor, output, new History((sql) => editor.replaceAll(sql)));

function run(sql) {
  editor.replaceAll(sql);
  runner.run();
}

new TableList(catalog, { run, insert: (text) => editor.insert(text) });
offerExamples(catalog, new Tabs(byId('query-tabs'), 'history'), run);
acceptFiles(catalog, (file, table) => runner.load(file, table));
followTheme(() => output.chart.redraw());
catalog.addEventListener('change', () => (byId('server').textContent = `${catalog.version} on ${location.host}`));

byId('run').addEventListener('click', () => runner.run());
byId('profile').addEventListener('click', () => runner.run(PROFILE));
byId('cancel').addEventListener('click', () => runner.cancel());
byId('refresh').addEventListener('click', () => runner.refresh());
addEventListener('keydown', (event) => {
  if (document.querySelector('dialog[open]')) {
    return;
  }
  if (event.key === 'Enter' && (event.ctrlKey || event.metaKey)) {
    event.preventDefault();
    runner.run(event.shiftKey ? PROFILE : '');
  } else if (event.key === 'Escape') {
    runner.cancel();
  }
});

runner.refresh();
