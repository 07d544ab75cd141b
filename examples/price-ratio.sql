-- For every multiple T of 10 seconds, the amount-weighted mean price on bmex over that on gdax, in the last 5, 15 and
-- 60 minutes. A trade counts when T - lookback <= time <= T.
WITH
  -- One pass reduces the trades to panes, which are named in seconds. A window includes both its ends, so the trades
  -- exactly at 10 have the pane 10 to themselves, and those between 10 and 20 share the pane 15.
  panes AS (
    SELECT time / 10000000000 * 10 + 5 * sign(time % 10000000000) AS pane,
           sum(price * amount) FILTER (WHERE exch = 'bmex') AS bmex_paid,
           sum(amount)         FILTER (WHERE exch = 'bmex') AS bmex_amount,
           sum(price * amount) FILTER (WHERE exch = 'gdax') AS gdax_paid,
           sum(amount)         FILTER (WHERE exch = 'gdax') AS gdax_amount
    FROM 'trades.csv'
    GROUP BY pane),
  -- Every pane from the first trade to the T after the last, so that quiet stretches get their rows.
  clock AS (
    SELECT pane FROM generate_series((SELECT min(pane) FROM panes), (SELECT max(pane) + 5 FROM panes), 5) AS clock (pane))
SELECT to_timestamp(pane) AS time,
       (sum(bmex_paid) OVER m5  / sum(bmex_amount) OVER m5)  / (sum(gdax_paid) OVER m5  / sum(gdax_amount) OVER m5)  AS ratio_5m,
       (sum(bmex_paid) OVER m15 / sum(bmex_amount) OVER m15) / (sum(gdax_paid) OVER m15 / sum(gdax_amount) OVER m15) AS ratio_15m,
       (sum(bmex_paid) OVER m60 / sum(bmex_amount) OVER m60) / (sum(gdax_paid) OVER m60 / sum(gdax_amount) OVER m60) AS ratio_60m
FROM clock LEFT JOIN panes USING (pane)
WINDOW m5  AS (ORDER BY pane RANGE 300 PRECEDING),
       m15 AS (ORDER BY pane RANGE 900 PRECEDING),
       m60 AS (ORDER BY pane RANGE 3600 PRECEDING)
QUALIFY pane % 10 = 0
ORDER BY pane;
