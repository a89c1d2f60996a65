"use strict";
// The table of constant maturities, with each change since the previous day, and its history.

const MAX_TABLE_ROWS = 2000;

/** Returns the rows as objects. Each knows the row of its underlying's previous day with quotes. */
function surfaceRows(surface) {
  const keyCount = surface.keyNames.length;
  const rows = surface.rows.map(([day, ...cells]) => {
    const keys = cells.slice(0, keyCount);
    return { day, keys, underlying: keys.filter(Boolean).join(" "), maturity: cells[keyCount], vols: cells.slice(keyCount + 1) };
  });
  const days = new Map();
  for (const row of rows) {
    const id = JSON.stringify(row.keys);
    let seen = days.get(id) ?? { day: row.day, today: new Map(), before: new Map() };
    if (seen.day !== row.day) {
      seen = { day: row.day, today: new Map(), before: seen.today.size > 0 ? seen.today : seen.before };
    }
    days.set(id, seen);
    row.previous = seen.before.get(row.maturity);
    if (row.vols[0] !== null) seen.today.set(row.maturity, row);
  }
  return rows;
}

function measureName(measure) {
  const delta = measure.slice(2).replace("_", ".");
  const place = delta.endsWith("bp") ? delta.replace("bp", " bp") : `${delta}-delta`;
  return measure === "atm" ? "At the money" : `${place} ${measure.startsWith("rr") ? "risk reversal" : "butterfly"}`;
}

function showSurface(data, rows, day) {
  const { keyNames, measures, isListed, isCut } = data.surface;
  const all = rows.filter((row) => row.day === day.slice(0, "yyyy-MM-dd".length) || row.day === "");
  const quoted = all.filter((row) => row.vols[0] !== null);
  const maturities = new Set(quoted.map((row) => row.maturity));
  const ofDay = all.filter((row) => maturities.size === 0 || maturities.has(row.maturity));
  const keys = keyNames.map((name, i) => ({ name, i })).filter(({ i }) => ofDay.some((row) => row.keys[i] !== ""));
  const since = [...new Set(ofDay.map((row) => row.previous?.day).filter(Boolean))];
  element("surface-title").textContent = [isListed ? "Quoted expiries" : "Constant maturities", ofDay[0]?.day].filter(Boolean).join(" · ");
  element("surface-facts").textContent = [
    `The values are ${data.volName.replace("vol", "vols").replace(", ", " in ")}.`,
    measures.length > 1 && "rr is the call's vol less the put's at that delta or offset, and bf is their mean less atm.",
    since.length > 0 && `Beside each is its change since ${since.length > 1 ? "the previous day with quotes" : since[0]}.`,
    ofDay.some((row) => row.vols.includes(null)) && "A dash is outside the good quotes.",
    isCut && "The history leaves out the earliest days.",
    ofDay.length > MAX_TABLE_ROWS && `These are the first ${count(MAX_TABLE_ROWS, "row")}.`,
  ].filter(Boolean).join(" ");

  const head = element("surface").tHead.rows[0];
  head.replaceChildren();
  [...keys.map((key) => key.name), isListed ? "expiry" : "maturity"].forEach((name) => add(head, "th", name));
  for (const measure of measures) {
    add(head, "th", measure, "number").title = measureName(measure);
    if (since.length > 0) add(head, "th", "");
  }
  const body = element("surface").tBodies[0];
  body.replaceChildren();
  for (const row of ofDay.slice(0, MAX_TABLE_ROWS)) {
    const line = add(body, "tr", "");
    [...keys.map((key) => row.keys[key.i]), row.maturity].forEach((text) => add(line, "td", text));
    // Rates share one scale, but each future has its own.
    const decimals = data.volsPerStrike > 1 ? 1 : decimalsOf(quoted.find((each) => each.underlying === row.underlying)?.vols[0]);
    row.vols.forEach((vol, i) => {
      add(line, "td", vol === null ? "\u2013" : fixed(vol, decimals), "number");
      if (since.length > 0) addChange(line, vol, row.previous?.vols[i] ?? null, decimals);
    });
  }
}

/** Four digits of the vol at the money, and at least one decimal. */
const decimalsOf = (atm) => Math.min(12, Math.max(1, 3 - Math.floor(Math.log10(atm ?? 1))));
const fixed = (value, decimals) => (Number(value.toFixed(decimals)) + 0).toFixed(decimals);

function addChange(line, vol, previous, decimals) {
  const change = vol === null || previous === null ? "" : fixed(vol - previous, decimals);
  add(line, "td", change > 0 ? `+${change}` : change, `change ${change > 0 ? "up" : change < 0 ? "down" : ""}`);
}

function setUpHistory(data, rows) {
  const quoted = rows.filter((row) => row.vols[0] !== null);
  const hasHistory = new Set(quoted.map((row) => row.day)).size > 1;
  element("history-section").hidden = !hasHistory;
  element("surface-section").className = hasHistory ? "" : "alone";
  if (!hasHistory) return;
  const underlyings = [...new Set(quoted.map((row) => row.underlying))];
  element("measure").replaceChildren(...data.surface.measures.map((measure) => new Option(measureName(measure), measure)));
  element("underlying").replaceChildren(...underlyings.map((name) => new Option(name || "none", name)));
  element("underlying").parentElement.hidden = underlyings.length < 2;
  const drawHistory = () => {
    const chosen = quoted.filter((row) => row.underlying === element("underlying").value);
    plot("history", historyChart(chosen, element("measure").selectedIndex, data));
  };
  element("history-choice").addEventListener("change", drawHistory);
  drawHistory();
}
