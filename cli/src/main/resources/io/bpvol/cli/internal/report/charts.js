"use strict";
// The options of each chart. ECharts draws all text on its canvas, tooltips too, so none is markup.

const COLOURS = { call: "#1f6fb2", put: "#d9822b", straddle: "#7a4fa3", thin: "#8894a0", flag: "#c8102e" };
const NEAR_DEVIATIONS = 3.5;

const shown = (value, digits = 5) => (value === null ? "none" : String(Number(value.toPrecision(digits))));
// Braces would be read as ECharts' own styles.
const plain = (text) => text.replaceAll("{", "(").replaceAll("}", ")");

function frame(tooltip) {
  return {
    animation: false,
    grid: { left: 70, right: 24, top: 40, bottom: 48 },
    tooltip: { renderMode: "richText", confine: true, formatter: (item) => plain(tooltip(item)) },
  };
}

function axis(name, nameGap, range = {}) {
  return {
    type: "value", scale: true, name, nameLocation: "middle", nameGap, ...range,
    axisLine: { onZero: false },
    axisLabel: { formatter: (value) => shown(value, 7), showMinLabel: !("min" in range), showMaxLabel: !("max" in range) },
    splitLine: { lineStyle: { color: "#eef1f4" } },
  };
}

function padded(values) {
  const [low, high] = [Math.min(...values), Math.max(...values)];
  const margin = 0.05 * (high - low) || 0.05 * Math.abs(high) || 1;
  return { min: low - margin, max: high + margin };
}

/** The strikes within a few standard deviations, and the vols around their fit. */
function closeUp(smile, quotes, volsPerStrike) {
  if (smile.atm === null || !smile.curve) return {};
  const reach = (NEAR_DEVIATIONS * smile.atm * Math.sqrt(smile.t)) / volsPerStrike;
  const isNear = (strike) => Math.abs(strike - smile.fwd) <= reach;
  const near = quotes.filter((quote) => isNear(quote.strike));
  const isCut = new Set(near.map((quote) => quote.strike)).size >= 11;
  const kept = isCut ? near : quotes;
  const fit = smile.curve.filter((vol, i) => !isCut || isNear(smile.strikes[i]));
  const [low, high] = [0.6 * Math.min(...fit), 1.4 * Math.max(...fit)];
  const vols = kept.flatMap((quote) => [quote.vol, quote.bid, quote.ask]).filter((vol) => vol > low && vol < high);
  return { x: padded([smile.fwd, ...kept.map((quote) => quote.strike)]), y: padded([...fit, ...vols]) };
}

/** Of a strike's call and put, parity blames the one in the money, which trades less. */
function blames(flag, quote, smile) {
  const inTheMoney = quote.strike < smile.fwd ? "call" : "put";
  const type = { call_spread: "call", put_spread: "put", parity: inTheMoney }[flag.kind] ?? quote.type;
  return flag.strike === quote.strike && (type === quote.type || quote.type === "straddle");
}

/** The normal distribution to 1e-7, by formula 26.2.17 of Abramowitz and Stegun. */
function normalCdf(x) {
  const k = 1 / (1 + 0.2316419 * Math.abs(x));
  const sum = [1.330274429, -1.821255978, 1.781477937, -0.356563782, 0.31938153].reduce((total, term) => (total + term) * k, 0);
  const tail = (sum * Math.exp(-0.5 * x * x)) / Math.sqrt(2 * Math.PI);
  return x > 0 ? 1 - tail : tail;
}

/** Returns a smile's horizontal axis, and where a strike at some vol lies on it. */
function horizontal(against, smile, data, strikes) {
  if (against === "delta") {
    const label = (x) => (x === 50 ? "ATM" : x < 50 ? `${x} put` : `${100 - x} call`);
    return {
      place: (strike, vol) => 100 * normalCdf(((strike - smile.fwd) * data.volsPerStrike) / (vol * Math.sqrt(smile.t))),
      axis: { ...axis("delta, percent", 28), min: 0, max: 100, interval: 10, axisLabel: { formatter: label } },
    };
  }
  const place = against === "strike" ? (strike) => strike : (strike) => (strike - smile.fwd) * data.volsPerStrike;
  const name = against === "strike" ? "strike" : data.volName.replace("normal vol", "strike less forward");
  return { place, axis: axis(name, 28, { min: place(strikes.min), max: place(strikes.max) }) };
}

function smileChart(smile, data, against, showsAll) {
  const quotes = smile.quotes.filter((quote) => quote.vol > 0 || quote.ask > 0);
  const view = showsAll ? {} : closeUp(smile, quotes, data.volsPerStrike);
  const x = horizontal(against, smile, data, view.x ?? padded([smile.fwd, ...quotes.map((quote) => quote.strike)]));
  const point = (quote) => ({ value: [x.place(quote.strike, quote.vol), quote.vol], quote });
  const points = (isWanted) => quotes.filter((quote) => quote.vol > 0 && isWanted(quote)).map(point);
  const symbolSize = quotes.length > 150 ? 5 : 7;
  // A bid without a vol is at or below intrinsic value, so its bar starts at 0.
  const bar = (quote) => ({ coords: [quote.bid ?? 0, quote.ask].map((vol) => [x.place(quote.strike, quote.vol || quote.ask), vol]) });
  const series = [];
  for (const type of ["call", "put", "straddle"]) {
    const itemStyle = { color: COLOURS[type] };
    series.push({
      name: `${type}s`, type: "scatter", symbolSize, itemStyle, z: 4,
      data: points((quote) => quote.type === type && quote.quality === "good"),
    });
    series.push({
      name: "bid to ask", type: "lines", coordinateSystem: "cartesian2d", silent: true, clip: true, z: 2,
      itemStyle: { color: "#9fb6ca" }, lineStyle: { ...itemStyle, width: 2, opacity: 0.25 },
      data: quotes.filter((quote) => quote.type === type && quote.ask > 0).map(bar),
    });
  }
  series.push({
    name: "thin", type: "scatter", symbol: "emptyCircle", symbolSize, itemStyle: { color: COLOURS.thin }, z: 3,
    data: points((quote) => quote.quality === "thin"),
  });
  series.push({
    name: "outliers", type: "scatter", symbol: "triangle", symbolSize: 9, itemStyle: { color: COLOURS.flag }, z: 4,
    data: points((quote) => quote.quality === "outlier"),
  });
  for (const [name, vols, color, type] of [["fit without arbitrage", smile.curve, "#1c2530", "solid"], ["SABR", smile.sabrCurve, "#2e8b57", "dashed"]]) {
    series.push({
      name, type: "line", symbol: "none", silent: true, z: 3, itemStyle: { color }, lineStyle: { color, type, width: 1.5 },
      data: (vols ?? []).map((vol, i) => [x.place(smile.strikes[i], vol), vol]),
    });
  }
  series.push({
    name: "arbitrage", type: "scatter", symbolSize: 13, silent: true, z: 5,
    itemStyle: { color: "transparent", borderColor: COLOURS.flag, borderWidth: 1.2 },
    data: points((quote) => smile.flags.some((flag) => blames(flag, quote, smile))),
  });
  const drawn = series.filter((each) => each.data.length > 0);
  const forward = {
    type: "line", data: [],
    markLine: {
      silent: true, symbol: "none", lineStyle: { color: "#8894a0" }, precision: 12,
      label: { formatter: "forward", position: "insideEndTop" }, data: [{ xAxis: x.place(smile.fwd, 1) }],
    },
  };
  const describe = ({ data: { quote } }) =>
    [
      `${quote.type} ${shown(quote.strike, 9)} at ${shown(quote.price, 7)}`,
      `vol ${shown(quote.vol)} ${quote.quality}`,
      ...(quote.ask === null ? [] : [`bid ${shown(quote.bid)}, ask ${shown(quote.ask)}`]),
      ...smile.flags.filter((flag) => flag.strike === quote.strike).map((flag) => `${flag.kind} by ${shown(flag.size, 3)}`),
    ].join("\n");
  return {
    ...frame(describe),
    legend: { top: 4, data: [...new Set(drawn.map((each) => each.name))].map((name) => (name === "bid to ask" ? { name, icon: "path://M0 0h2v12H0z" } : name)) },
    xAxis: x.axis,
    yAxis: axis(data.volName, 52, view.y),
    series: [...drawn, forward],
  };
}

function historyChart(rows, measure, data) {
  const maturities = [...new Set(rows.map((row) => row.maturity))];
  return {
    ...frame(({ seriesName, value }) => `${value[0]}, ${seriesName}\n${shown(value[1])}`),
    grid: { left: 70, right: 24, top: 36, bottom: 28 },
    legend: { type: "scroll", top: 4, formatter: plain },
    xAxis: { type: "time", axisLine: { onZero: false }, axisLabel: { hideOverlap: true, formatter: "{yyyy}-{MM}-{dd}" }, minInterval: 864e5 },
    yAxis: axis(data.volName, 52),
    series: maturities.map((maturity) => ({
      name: maturity, type: "line", symbolSize: 3,
      data: rows.filter((row) => row.maturity === maturity).map((row) => [row.day, row.vols[measure]]),
    })),
  };
}

const describeAtm = ({ data: { smile } }) => `${smile.contract} ${smile.name}`.trim() + `\nvol ${shown(smile.atm)}`;

function termChart(smiles, tenors, chosen, data) {
  const quoted = smiles.filter((smile) => smile.atm !== null).sort((a, b) => a.t - b.t);
  // Contracts may be different products, so no line joins them.
  const width = (tenor) => (quoted.some((smile) => smile.contract !== chosen.contract) ? 0 : tenor === chosen.tenor ? 2.5 : 1);
  return {
    ...frame(describeAtm),
    legend: { type: "scroll", top: 4, show: tenors.length > 1, formatter: plain },
    xAxis: axis("years to expiry", 28),
    yAxis: axis(data.volName, 52),
    series: tenors.map((tenor) => ({
      name: tenor, type: "line", showAllSymbol: true, lineStyle: { width: width(tenor) },
      data: quoted
        .filter((smile) => smile.tenor === tenor)
        .map((smile) => ({ value: [smile.t, smile.atm], smile, symbolSize: smile === chosen ? 13 : 6 })),
    })),
  };
}

function heatChart(smiles, expiries, tenors, chosen) {
  const quoted = smiles.filter((smile) => smile.atm !== null);
  const vols = quoted.map((smile) => smile.atm);
  const labels = (name, nameGap, data) => ({ type: "category", name, nameLocation: "middle", nameGap, data, axisLabel: { formatter: plain } });
  return {
    ...frame(describeAtm),
    grid: { left: 96, right: 80, top: 10, bottom: 48 },
    xAxis: labels("tenor", 28, tenors),
    yAxis: { ...labels("expiry", 80, expiries), inverse: true },
    visualMap: {
      min: Math.min(...vols), max: Math.max(...vols), right: 0, top: "middle",
      text: [Math.max(...vols), Math.min(...vols)].map((vol) => shown(vol, 3)),
      inRange: { color: ["#fff7d6", "#fdc777", "#ee7a4d"] },
    },
    series: [{
      type: "heatmap",
      label: { show: tenors.length <= 14 && expiries.length <= 20, color: "#1c2530", fontSize: 11, formatter: ({ value }) => shown(value[2], 3) },
      data: quoted.map((smile) => ({
        value: [tenors.indexOf(smile.tenor), expiries.indexOf(smile.expiry), smile.atm], smile,
        label: smile === chosen ? { fontWeight: "bold", fontSize: 14 } : {},
      })),
    }],
  };
}
