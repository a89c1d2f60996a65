-- bp_vol, normal_vol and bp_vol_status in plain SQL, for Spark 4 without bpvol's jar.
-- These CREATE FUNCTION statements put them in the current schema, beside helpers named bpvol_*.
-- Spark looks for a helper in the caller's schema. So if the functions will be called from other
-- schemas, first replace each bpvol_ here with your_schema.bpvol_.
-- The formula is LFK-2026: Fabien Le Floc'h, "Explicit Rational Formulae for Bachelier (Normal)
-- Implied Volatility", arXiv:2605.18343.
-- solver-core/tools/make_sql.py writes this file from its template. Do not edit the result.

-- Spark computes a function's arguments once, so each helper names the values of one step.
-- It computes them for every row, even inside a CASE, so no step may raise an error.
-- In a filter it copies an argument into each use instead, and the copies multiply from step to
-- step. So whatever leads to the polynomials' variables uses its own inputs as seldom as it can.

-- The paper's rational functions: one near the money, in u, and three in the tail, in eta.
-- m is the distance from the forward to the strike, c is the time value, and root is sqrt(t).
CREATE OR REPLACE FUNCTION bpvol_rational(c DOUBLE, m DOUBLE, root DOUBLE, u DOUBLE, eta DOUBLE)
RETURNS DOUBLE
RETURN CASE
  WHEN u < 6.666666666666667e0 THEN (try_divide(m, root) + try_divide(c, root)) * try_divide(
    ((((((((((-3.394516383353499e-10 * u + 8.069599505345496e-07) * u + 0.00011742711804719658e0) *
    u + 0.004677763385540951e0) * u + 0.07812570916854553e0) * u + 0.651812439800919e0) * u +
    2.9645725339114604e0) * u + 7.626959423999911e0) * u + 11.008389564489121e0) * u +
    8.269149662374415e0) * u + 2.5066282746310007e0),
    (((((((((1.7607097071341428e-06 * u + 0.00019035888194008098e0) * u + 0.006052627991219588e0) *
    u + 0.08272946231272292e0) * u + 0.5729052436895492e0) * u + 2.1858192525275895e0) * u +
    4.761574700819862e0) * u + 5.870746219594825e0) * u + 3.798913423288385e0) * u + 1.0e0))
  WHEN eta < 0.011e0 THEN try_divide(m, root) * try_divide(
    ((((((((((-1.151880570592157e+16 * eta + 2.2360210209686564e+16) * eta +
    1.3568344170976674e+16) * eta + 1323857517161789.8e0) * eta + 46147375411997.14e0) * eta +
    814953597568.8513e0) * eta + 8819482429.460735e0) * eta + 62061626.11570587e0) * eta +
    289118.7077754719e0) * eta + 830.0136846020451e0) * eta + 1.2491055944664111e0),
    (((((((((9.010181679814779e+17 * eta + 1.784570952519513e+17) * eta + 9316129049212040.0e0) *
    eta + 208194332615256.94e0) * eta + 2661133311879.808e0) * eta + 21813981588.38581e0) * eta +
    119319078.80215448e0) * eta + 430671.1171309892e0) * eta + 950.178311644247e0) * eta + 1.0e0))
  WHEN eta < 0.105e0 THEN try_divide(m, root) * try_divide(
    ((((((((((453512764886.6595e0 * eta - 3546696403217.806e0) * eta - 10773658158236.71e0) * eta -
    5466078838814.207e0) * eta - 898414557472.469e0) * eta - 57076175444.07458e0) * eta -
    1438882657.6352696e0) * eta - 12804646.0022977e0) * eta - 17496.34995100446e0) * eta +
    209.34450411644008e0) * eta + 1.2508796903327681e0),
    (((((((((-316204789033010.3e0 * eta - 332157260465782.75e0) * eta - 91082251773290.56e0) * eta
    - 8938319878338.613e0) * eta - 339232384615.88104e0) * eta - 4633596661.292319e0) * eta -
    14865315.010789085e0) * eta + 41986.807470252184e0) * eta + 455.619235679538e0) * eta + 1.0e0))
  ELSE try_divide(m, root) * try_divide(
    ((((((((((4.62144628906322e0 * eta - 125.25795277440177e0) * eta + 5749.012753450154e0) * eta +
    98224.39363250806e0) * eta + 338490.55672492343e0) * eta + 414000.23232285585e0) * eta +
    211536.13807281092e0) * eta + 47345.29954259288e0) * eta + 4520.926183901896e0) * eta +
    163.83936709725475e0) * eta + 1.6171387466757676e0),
    (((((((((5544.428145999425e0 * eta + 1168104.9873367983e0) * eta + 7832920.537995743e0) * eta +
    15529699.084498731e0) * eta + 12076636.349590793e0) * eta + 4039738.0276919673e0) * eta +
    583977.8404435536e0) * eta + 33704.17202115914e0) * eta + 608.4320042570796e0) * eta + 1.0e0))
END;

-- It works with half the distance, which cannot overflow, and half the time value, which is
-- excess / parts. The square roots keep their ratio from underflowing.
CREATE OR REPLACE FUNCTION bpvol_lfk2026(excess DOUBLE, parts DOUBLE, half DOUBLE, t DOUBLE)
RETURNS DOUBLE
RETURN 2 * bpvol_rational(
  try_divide(excess, parts), half, sqrt(t),
  coalesce(try_divide(half, excess) * parts, 0),
  coalesce(
    (ln(try_divide(sqrt(excess), sqrt(half) * sqrt(parts))) + 0.9485599924429406e0)
      * -0.0029032699777282503e0,
    0));

-- 1 for a call, -1 for a put, 0 for a straddle, and NULL for anything else.
-- Most words need no cleaning, which takes longer than the formula.
CREATE OR REPLACE FUNCTION bpvol_sign(option_type STRING)
RETURNS DOUBLE
RETURN coalesce(
  try_element_at(
    map('call', 1, 'put', -1, 'payer', 1, 'receiver', -1, 'C', 1, 'P', -1, 'straddle', 0),
    option_type),
  try_element_at(
    map(
      'call', 1, 'c', 1, 'payer', 1, 'pay', 1, 'cap', 1, 'caplet', 1, '1', 1, '+1', 1, '1.0', 1,
      'put', -1, 'p', -1, 'receiver', -1, 'rec', -1, 'floor', -1, 'floorlet', -1, '-1', -1,
      '-1.0', -1, 'straddle', 0),
    lower(btrim(option_type, ' \t\r\n'))));

-- The premium less the intrinsic value. Knuth's two-sum restores what fwd - strike rounds away.
CREATE OR REPLACE FUNCTION bpvol_excess(premium DOUBLE, fwd DOUBLE, strike DOUBLE, sign DOUBLE)
RETURNS DOUBLE
RETURN if(
  sign * (fwd - strike) < 0,
  premium,
  (premium - abs(fwd - strike)) - signum(fwd - strike)
    * ((fwd - ((fwd - strike) - ((fwd - strike) - fwd))) - (strike + ((fwd - strike) - fwd))));

CREATE OR REPLACE FUNCTION bpvol_status(
    price DOUBLE, fwd DOUBLE, strike DOUBLE, t DOUBLE, sign DOUBLE, discount DOUBLE, excess DOUBLE)
RETURNS STRING
RETURN CASE
  -- A short cut for ordinary quotes, which the rules below would pass too.
  WHEN excess > 1e-15 * (abs(fwd) + abs(strike)) AND t > 1e-100 AND discount > 0
      AND abs(fwd) + abs(strike) + excess + t + discount < 1e100 AND sign IS NOT NULL
    THEN 'ok'
  WHEN price + fwd + strike + t + discount IS NULL THEN 'missing'
  -- Only a finite number gives 0 when multiplied by 0.
  WHEN isnan(0 * price + 0 * fwd + 0 * strike + 0 * t + 0 * discount) THEN 'not_finite'
  WHEN sign IS NULL THEN 'unknown_option_type'
  WHEN discount <= 0 THEN 'bad_discount'
  WHEN t <= 0 THEN 'expired'
  WHEN try_divide(price, discount) > 1.7976931348623157e+308 THEN 'not_finite'
  WHEN isnan(0 * excess) THEN 'below_intrinsic'
  -- In the money, an excess that rounding alone can explain is none.
  WHEN abs(excess) <= if(
      fwd = strike OR sign * (fwd - strike) < 0,
      0,
      (2 - abs(sign)) * (2.220446049250313e-16 * abs(fwd)
        + 2.220446049250313e-16 * abs(strike) + 2.220446049250313e-16 * abs(try_divide(price, discount))))
    THEN 'at_intrinsic'
  WHEN excess < 0 THEN 'below_intrinsic'
  -- An upper bound on an eighth of vol * sqrt(t) shows whether the vol fits in a double.
  WHEN excess * if(sign = 0, 0.157e0, 0.314e0) + abs(0.5e0 * fwd - 0.5e0 * strike)
      * if(excess < abs(1e-7 * fwd - 1e-7 * strike), 0.0625e0, 0.314e0)
      > 0.125e0 * sqrt(t) * 1.7976931348623157e+308
    THEN 'not_finite'
  ELSE 'ok'
END;

CREATE OR REPLACE FUNCTION bpvol_of_excess(
    price DOUBLE, fwd DOUBLE, strike DOUBLE, t DOUBLE, sign DOUBLE, discount DOUBLE, excess DOUBLE)
RETURNS DOUBLE
RETURN CASE bpvol_status(price, fwd, strike, t, sign, discount, excess)
  WHEN 'ok'
    THEN bpvol_lfk2026(excess, if(sign = 0, 4, 2), abs(0.5e0 * fwd - 0.5e0 * strike), t)
  WHEN 'at_intrinsic' THEN 0
END;

CREATE OR REPLACE FUNCTION bpvol_of_sign(
    price DOUBLE, fwd DOUBLE, strike DOUBLE, t DOUBLE, sign DOUBLE, discount DOUBLE)
RETURNS DOUBLE
RETURN bpvol_of_excess(
  price, fwd, strike, t, sign, discount,
  bpvol_excess(try_divide(price, discount), fwd, strike, sign));

CREATE OR REPLACE FUNCTION normal_vol(
    price DOUBLE, fwd DOUBLE, strike DOUBLE, t DOUBLE,
    option_type STRING DEFAULT 'call', discount DOUBLE DEFAULT 1)
RETURNS DOUBLE
COMMENT 'The implied normal volatility of a European option, in the units of the forward'
RETURN bpvol_of_sign(price, fwd, strike, t, bpvol_sign(option_type), discount);

CREATE OR REPLACE FUNCTION bp_vol(
    price DOUBLE, fwd DOUBLE, strike DOUBLE, t DOUBLE,
    option_type STRING DEFAULT 'call', discount DOUBLE DEFAULT 1)
RETURNS DOUBLE
COMMENT 'The implied normal volatility of a European option, in basis points'
RETURN 1e4 * bpvol_of_sign(price, fwd, strike, t, bpvol_sign(option_type), discount);

CREATE OR REPLACE FUNCTION bp_vol_status(
    price DOUBLE, fwd DOUBLE, strike DOUBLE, t DOUBLE,
    option_type STRING DEFAULT 'call', discount DOUBLE DEFAULT 1)
RETURNS STRING
COMMENT 'Why a quote has a vol, or has none'
RETURN if(
  option_type IS NULL,
  'missing',
  bpvol_status(
    price, fwd, strike, t, bpvol_sign(option_type), discount,
    bpvol_excess(try_divide(price, discount), fwd, strike, bpvol_sign(option_type))));
