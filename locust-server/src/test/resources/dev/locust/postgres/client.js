const assert = require('node:assert/strict');

let pg;
try {
  pg = require('pg');
} catch {
  console.log('node-postgres is not installed');
  process.exit(77);
}

async function main() {
  const client = new pg.Client();
  await client.connect();
  await client.query('CREATE TABLE node (b BOOLEAN, n BIGINT, f DOUBLE, d DECIMAL(9,2), s TEXT, at TIMESTAMP)');
  const row = { b: true, n: '9007199254740993', f: 0.1, d: '1.50', s: "é'\\" };
  const at = new Date('2020-01-02T03:04:05.678Z');
  const insert = { name: 'insert', text: 'INSERT INTO node VALUES ($1, $2, $3, $4, $5, $6)' };
  assert.equal((await client.query({ ...insert, values: [...Object.values(row), at] })).rowCount, 1);
  await client.query({ ...insert, values: Array(6).fill(null) });
  const found = await client.query('SELECT b, n, f, d, s FROM node WHERE at = $1 AND n > $2 LIMIT $3', [at, 5, 10]);
  assert.deepEqual(found.rows, [row]);

  const results = await client.query('DELETE FROM node WHERE b; SELECT s FROM node');
  assert.deepEqual(results.map(result => [result.command, result.rowCount]), [['DELETE', 1], ['SELECT', 1]]);
  const paged = await client.query({ text: 'SELECT * FROM generate_series(1, 25)', rows: 10 });
  assert.equal(paged.rows.length, 25);
  await assert.rejects(client.query('SELECT nope, $1', [1]), { code: '42703', position: '8' });
  await client.end();
  console.log('passed');
}

main().catch(error => {
  console.log(error);
  process.exit(1);
});
