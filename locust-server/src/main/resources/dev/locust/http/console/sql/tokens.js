// Cuts SQL into tokens. Half-typed text must highlight and complete too, so this reading is rough and never fails.

const PATTERNS = Object.entries({
  space: /\s+/y,
  comment: /--[^\n]*/y,
  string: /'[^']*(?:''[^']*)*'?/y,
  quoted: /"[^"]*(?:""[^"]*)*"?/y,
  number: /\d+\.?\d*(?:e[+-]?\d+)?/iy,
  word: /[\p{L}_][\p{L}\p{M}\p{N}_$]*/uy,
  symbol: /::|[^]/uy,
});
const COMMAND = /:[a-z]+/iy;

/** Tokens that together are the whole text. Each has a kind, a start, an end and its text. */
export function tokenize(text) {
  const tokens = [];
  let startsStatement = true;
  for (let start = 0; start < text.length; start = tokens.at(-1).end) {
    const [kind, end] = next(text, start, startsStatement);
    const token = { kind, start, end, text: text.slice(start, end) };
    tokens.push(token);
    startsStatement = isBlank(token) ? startsStatement : token.text === ';';
  }
  return tokens;
}

export const isBlank = (token) => token.kind === 'space' || token.kind === 'comment';

export const isName = (token) => token?.kind === 'word' || token?.kind === 'quoted';

export const nameOf = (token) =>
  token.kind === 'quoted' ? token.text.replace(/^"|"$/g, '').replaceAll('""', '"') : token.text;

function next(text, start, startsStatement) {
  if (text.startsWith('/*', start)) {
    return ['comment', blockCommentEnd(text, start)];
  }
  const matches = (pattern) => Object.assign(pattern, { lastIndex: start }).test(text);
  const [kind, pattern] =
    startsStatement && matches(COMMAND) ? ['command', COMMAND] : PATTERNS.find(([, pattern]) => matches(pattern));
  return [kind, pattern.lastIndex];
}

function blockCommentEnd(text, start) {
  const mark = Object.assign(/\/\*|\*\//g, { lastIndex: start });
  for (let depth = 0, found = mark.exec(text); found; found = mark.exec(text)) {
    depth += found[0] === '/*' ? 1 : -1;
    if (depth === 0) {
      return mark.lastIndex;
    }
  }
  return text.length;
}
