// Finds the statements in the editor's text, and the places that the server's errors point at.

import { isBlank, tokenize } from './tokens.js';

/** Each has a start, an end, its text and its tokens, all without the semicolon and the blanks around it. */
export function statementsIn(text, from = 0, to = text.length) {
  const groups = [[]];
  for (const token of tokenize(text.slice(from, to))) {
    if (token.text === ';') {
      groups.push([]);
    } else if (!isBlank(token)) {
      groups.at(-1).push(token);
    }
  }
  return groups
    .filter((tokens) => tokens.length > 0)
    .map((tokens) => {
      const [start, end] = [from + tokens[0].start, from + tokens.at(-1).end];
      return { start, end, text: text.slice(start, end), tokens };
    });
}

/** The statement that the caret is in, or else the one before it, or else the first. */
export function statementAt(text, caret) {
  const statements = statementsIn(text);
  return statements.findLast(({ start }) => start <= caret) ?? statements[0];
}

/** The server counts lines and code points from 1; a string counts UTF-16 units from 0. */
export function rangeOf(text, { line, column, length = 1 }) {
  const advance = (offset, codePoints) => {
    for (let left = codePoints; left > 0 && offset < text.length; left--) {
      offset += text.codePointAt(offset) > 0xffff ? 2 : 1;
    }
    return offset;
  };
  const lineStart = text.split('\n', line - 1).reduce((sum, earlier) => sum + earlier.length + 1, 0);
  const start = advance(lineStart, column - 1);
  return { start, end: advance(start, Math.max(length, 1)) };
}
