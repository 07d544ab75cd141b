// What the types of a result mean for its values.

export const isNumeric = ({ type }) => /^(BIGINT|DOUBLE|DECIMAL)/.test(type);

export const isTime = ({ type }) => /^(DATE|TIMESTAMP)/.test(type);

export const textOf = (value) => (value === null ? 'NULL' : String(value));

/** Of a date or a timestamp, which is in UTC. */
export function secondsOf(time) {
  const [date, clock = '00:00:00'] = time.split(' ');
  return Date.parse(`${date}T${clock.slice(0, 8)}Z`) / 1000 + Number(`0${clock.slice(8)}`);
}

/** Gives values of a column something that `<` orders as the server does. NULL is the caller's to place. */
export function orderKeyOf(column) {
  if (column.type === 'DOUBLE') {
    return (value) => (value === 'NaN' ? Infinity : Number(value));
  }
  // All values of a DECIMAL column have the same number of places.
  return isNumeric(column) ? (value) => BigInt(value.replace('.', '')) : (value) => value;
}
