// The taxi queries, offered while there is a `trips` table with their columns.

import { byId, element, fill } from '../page/dom.js';

const COLUMNS = [
  'trip_id', 'pickup_datetime', 'cab_type', 'vendor_id', 'passenger_count', 'store_and_fwd_flag',
  'trip_distance', 'total_amount', 'pickup_puma', 'dropoff_puma', 'pickup_ntaname',
];

const QUERIES = Object.entries({
  'Rides by cab type': 'SELECT cab_type, count(0)\nFROM trips',
  'Rides and takings by passengers': 'SELECT passenger_count, count(0), sum(total_amount)\nFROM trips',
  'Rides by passengers and year': 'SELECT passenger_count, to_year(pickup_datetime), count(0)\nFROM trips',
  'By passengers, year and distance':
    'SELECT passenger_count, to_year(pickup_datetime), trip_distance / 1000, count(0)\nFROM trips',
  'A needle in the haystack':
    'SELECT trip_id\nFROM trips\nWHERE passenger_count = 5 AND vendor_id = \'CMT\'\n'
    + '  AND total_amount < 500 AND store_and_fwd_flag = \'1\'\nLIMIT 100',
  'The 100 dearest rides':
    'SELECT passenger_count, trip_distance, total_amount\nFROM trips\nORDER BY total_amount DESC\nLIMIT 100',
  'Rides between districts': 'SELECT pickup_puma, dropoff_puma, passenger_count, count(0)\nFROM trips',
  'A group for every five rides': 'SELECT trip_id / 5, sum(total_amount)\nFROM trips',
  'Rides by neighbourhood': 'SELECT pickup_ntaname, count(0)\nFROM trips',
});

export function offerExamples(catalog, tabs, run) {
  fill(byId('examples'), QUERIES.map(([title, sql], index) =>
    element('button', { class: 'entry example', title: sql, onclick: () => run(sql) },
      element('small', {}, index + 1), element('span', {}, title))));
  catalog.addEventListener('change', () => {
    const present = catalog.find('trips')?.columns.map(({ name }) => name) ?? [];
    const fits = COLUMNS.every((name) => present.includes(name));
    if (byId('examples-tab').hidden === fits) {
      byId('examples-tab').hidden = !fits;
      tabs.select(fits ? 'examples' : 'history');
    }
  });
}
