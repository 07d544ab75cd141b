// Paints the editor's text in colour, a line to an element, and marks an error's place in it.

import { element, fill } from '../page/dom.js';
import { tokenize } from '../sql/tokens.js';

/** Beyond this, an element per token would make typing lag. */
export const LONGEST_COLOURED = 50_000;

/** Even if some table has a column that is called so. */
const NEVER_A_NAME = /^(select|from|where|group|order|limit|case|when|then|else|end|and|or|not|in|on|as|table)$/i;

export function paint(target, text, catalog, wrong) {
  const tokens = text.length > LONGEST_COLOURED ? [{ kind: 'plain', start: 0, end: text.length }] : tokenize(text);
  const lines = [element('div')];
  const write = (start, end, classes) => {
    text.slice(start, end).split('\n').forEach((part, index) => {
      if (index > 0) {
        lines.push(element('div'));
      }
      if (part !== '') {
        lines.at(-1).append(element('span', { class: classes }, part));
      }
    });
  };
  tokens.forEach((token, index) => {
    const role = token.kind === 'word' ? roleOf(token.text, tokens[index + 1], catalog) : token.kind;
    const within = (offset) => Math.min(Math.max(offset, token.start), token.end);
    const [from, to] = wrong ? [within(wrong.start), within(wrong.end)] : [token.end, token.end];
    write(token.start, from, role);
    write(from, to, `${role} wrong`);
    write(to, token.end, role);
  });
  fill(target, lines);
}

/** Where on the screen the character at an offset of the text was painted. */
export function boundsAt(target, text, offset) {
  const lines = text.slice(0, offset).split('\n');
  const line = target.children[lines.length - 1];
  let column = lines.at(-1).length;
  for (const { firstChild: letters } of line.children) {
    if (column <= letters.length) {
      const range = new Range();
      range.setStart(letters, column);
      range.collapse(true);
      return range.getBoundingClientRect();
    }
    column -= letters.length;
  }
  return line.getBoundingClientRect();
}

function roleOf(word, next, catalog) {
  if (next?.text === '(' && catalog.functions.has(word.toLowerCase())) {
    return 'function';
  }
  const isName = catalog.hasName(word) && !NEVER_A_NAME.test(word);
  return catalog.keywords.has(word.toUpperCase()) && !isName ? 'keyword' : 'name';
}
