// Reads the lines of `:show` and EXPLAIN. A line of no known form is kept as a note, so nothing is lost.

const PIPELINE = /^== (.*) ==$/;
const STAGE = /^-- (.*) --$/;
const MEASUREMENTS = /^\s+\|\s*([\d.]+) ms\s*(?:([\d,]+) rows)?\s*(.*)$/;
const OPERATOR = /^(.*\S)\s{2,}([A-Z]\w+(?:, [A-Z]\w+)*)$/;
const NODE = /^(.*?)(?:\s+\[rows: (.*)\])?$/;

/** The tree's nodes have a text and rows. A pipeline has a title, and steps that are operators, stages or notes. */
export function parseReport(lines) {
  const tree = [];
  const pipelines = [];
  for (const line of lines.filter((line) => line.trim() !== '')) {
    const steps = pipelines.at(-1)?.steps;
    if (PIPELINE.test(line)) {
      pipelines.push({ title: line.match(PIPELINE)[1].replaceAll('->', '→'), steps: [] });
    } else if (!steps) {
      const [, text = line, rows] = line.match(NODE) ?? [];
      tree.push({ text, rows });
    } else if (MEASUREMENTS.test(line) && steps.length > 0) {
      const [, ms, rows, sample] = line.match(MEASUREMENTS);
      Object.assign(steps.at(-1), { ms: Number(ms), rows, sample });
    } else {
      steps.push(stepOf(line));
    }
  }
  return { tree, pipelines };
}

function stepOf(line) {
  if (STAGE.test(line)) {
    return { kind: 'stage', text: line.match(STAGE)[1] };
  }
  const [, text, name] = line.match(OPERATOR) ?? [];
  return name ? { kind: 'operator', name, text: text.replace(/^(\S+)\s+= /, '$1 = ') } : { kind: 'note', text: line };
}
