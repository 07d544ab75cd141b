// What could be meant at the caret: the statement's own columns first, then tables, functions and keywords.

import { statementAt } from './statements.js';
import { isBlank, isName, nameOf, tokenize } from './tokens.js';

const BEFORE_A_TABLE = /^(from|join|into|update|table|view|describe|summarize|subscribe|truncate|copy|:schema|:memory)$/i;
const MOST_SUGGESTIONS = 50;

/** The items, each with a text and a detail, replace what was typed from `start` to the caret. */
export function suggest(text, caret, catalog) {
  const tokens = tokenize(text.slice(0, caret));
  const last = tokens.at(-1);
  const typed = isName(last) ? tokens.pop() : null;
  const start = typed?.start ?? caret;
  if (['string', 'comment', 'number', 'command'].includes(last?.kind)) {
    return { start, items: [] };
  }
  const prefix = typed ? nameOf(typed).toLowerCase() : '';
  const matching = candidates(tokens.filter((token) => !isBlank(token)), statementAt(text, caret)?.tokens ?? [], catalog)
    .filter(({ name }) => name.toLowerCase().startsWith(prefix));
  const distinct = new Map(matching.map((item) => [item.text, item]));
  return { start, items: [...distinct.values()].slice(0, MOST_SUGGESTIONS) };
}

function candidates(before, statement, catalog) {
  const named = (name, detail) => ({ name, text: catalog.quote(name), detail });
  const columnsOf = (tables) => tables.flatMap((table) => table.columns).map(({ name, type }) => named(name, type));
  const tables = catalog.tables.map(({ name, kind }) => named(name, kind));
  if (BEFORE_A_TABLE.test(before.at(-1)?.text ?? '')) {
    return tables;
  }
  const scope = tablesIn(statement, catalog);
  if (before.at(-1)?.text === '.' && isName(before.at(-2))) {
    const table = scope.get(nameOf(before.at(-2)).toLowerCase());
    return table ? columnsOf([table]) : [];
  }
  const keywords = [...catalog.keywords].sort().map((name) => ({ name, text: name, detail: 'keyword' }));
  if (before.length === 0 || before.at(-1).text === ';') {
    return keywords;
  }
  return [
    ...columnsOf(scope.size > 0 ? [...new Set(scope.values())] : catalog.tables),
    ...tables,
    ...[...catalog.functions].sort().map((name) => ({ name, text: name, detail: 'function' })),
    ...keywords,
  ];
}

/** The tables that a statement names, by those names and by the word after each, which may be an alias. */
function tablesIn(statement, catalog) {
  const scope = new Map();
  statement.forEach((token, index) => {
    const table = isName(token) && statement[index + 1]?.text !== '.' && catalog.find(nameOf(token));
    if (table) {
      const alias = statement[index + (/^as$/i.test(statement[index + 1]?.text) ? 2 : 1)];
      for (const name of [token, alias].filter(isName)) {
        scope.set(nameOf(name).toLowerCase(), table);
      }
    }
  });
  return scope;
}
