"use strict";
// Fills the page from its data, as text alone, and redraws it for each choice.

const element = (id) => document.getElementById(id);
const data = JSON.parse(element("data").textContent);
const CHOICES = ["day", "contract", "expiry", "tenor"];
const ORDERS = { expiry: (a, b) => a.t - b.t, tenor: (a, b) => a.years - b.years };
const charts = {};
const surface = surfaceRows(data.surface);
const count = (number, noun) => `${number.toLocaleString("en")} ${noun}${number === 1 ? "" : "s"}`;

function add(parent, tag, text, className = "") {
  const child = parent.appendChild(document.createElement(tag));
  child.textContent = text;
  child.className = className;
  return child;
}

function showReading() {
  document.title = `${data.input} - bpvol report`;
  element("input").textContent = data.input;
  element("mapping").textContent = data.mapping;
  for (const [status, rows] of Object.entries(data.statuses)) {
    add(element("statuses"), "li", `${rows.toLocaleString("en")} ${status}`, status === "ok" ? "good" : "");
  }
  for (const decision of data.decisions) {
    const row = add(element("decisions").tBodies[0], "tr", "");
    [0, 1, 2, 3].forEach((i) => add(row, "td", decision[i] ?? ""));
  }
  for (const line of data.leftOut) add(element("left-out"), "li", line);
  // A warning may mean that the pictures are wrong, so it stands above them.
  for (const note of data.notes) {
    const isWarning = note.startsWith("Warning");
    add(element(isWarning ? "left-out" : "notes"), "li", note.trim(), isWarning ? "warning" : "");
  }
}

function unpack(smile) {
  smile.expiry ||= `${shown(smile.t, 6)} years`;
  smile.name = [smile.expiry, smile.tenor].filter(Boolean).join(" into ");
  smile.quotes = smile.quotes.map(([strike, type, price, vol, bid, ask, status, quality]) => ({ strike, type, price, vol, bid, ask, status, quality }));
  smile.flags = smile.flags.map(([kind, strike, size]) => ({ kind, strike, size }));
}

const valuesOf = (smiles, key) => [...new Set([...smiles].sort(ORDERS[key] ?? (() => 0)).map((smile) => smile[key]))];

/** Each list offers what the ones before it leave, and keeps the wanted value if it has it. */
function choose(wanted) {
  let left = data.smiles;
  for (const key of CHOICES) {
    const values = valuesOf(left, key);
    const value = values.includes(wanted[key]) ? wanted[key] : values[0];
    const list = element(key);
    list.replaceChildren(...values.map((each) => new Option(each || "none", each, false, each === value)));
    list.parentElement.hidden = data.smiles.every((smile) => smile[key] === "");
    left = left.filter((smile) => smile[key] === value);
  }
  draw(left[0]);
}

function draw(smile) {
  const ofDay = data.smiles.filter((each) => each.day === smile.day);
  const sheet = ofDay.filter((each) => each.contract === smile.contract);
  // Where each future has one expiry, the term structure runs across the contracts.
  const term = sheet.length > 1 ? sheet : ofDay.filter((each) => each.tenor === smile.tenor);
  element("term-section").hidden = term.filter((each) => each.atm !== null).length < 2;
  element("term-title").textContent = `Term structure at the money${term === sheet ? "" : ", across contracts"}`;
  const tenors = valuesOf(sheet, "tenor");
  const isCube = tenors.length > 1 && sheet.some((each) => each.atm !== null);
  element("heat-section").hidden = !isCube;
  element("term-section").className = isCube ? "" : "alone";
  element("smile-title").textContent = ["Smile", smile.day, smile.contract, smile.name].filter(Boolean).join(" · ");
  showSurface(data, surface, smile.day);
  showFacts(smile);
  showArbitrages(smile);
  plot("smile", smileChart(smile, data, element("against").value, element("wings").checked));
  plot("term", termChart(term, tenors, smile, data));
  if (isCube) plot("heat", heatChart(sheet, valuesOf(sheet, "expiry"), tenors, smile));
}

function showFacts(smile) {
  const facts = [
    `${data.hasForwards ? `Forward ${shown(smile.fwd, 7)}, years` : "The strikes are offsets from the forward. Years"} to expiry ${shown(smile.t, 4)}, ${count(smile.rows, "row")}`,
    smile.rows > smile.quotes.length && `A sample of ${smile.quotes.length} is shown`,
    smile.atm !== null && `At the money ${shown(smile.atm, 4)}`,
    smile.inside !== null && `The fit reprices ${Math.round(smile.inside * smile.fitted)} of its ${count(smile.fitted, "quote")} (${Math.round(100 * smile.inside)}%) within ${data.tolerance}`,
  ];
  if (smile.sabr) {
    const [alpha, rho, nu, rmse] = smile.sabr;
    facts.push(`SABR alpha ${shown(alpha, 4)}, rho ${rho.toFixed(2)}, nu ${nu.toFixed(2)}, rmse ${shown(rmse, 2)}`);
  }
  element("smile-facts").textContent = `${facts.filter(Boolean).join(". ")}. `;
  if (smile.forwardsDiffer) {
    add(element("smile-facts"), "span", "The rows' forwards differ, so this may mix underlyings or times: see --group-by.", "warning");
  }
}

function showArbitrages(smile) {
  const withoutVols = smile.quotes.filter((quote) => quote.status !== "ok");
  const listed = smile.flagCount > smile.flags.length ? ` (the largest ${smile.flags.length})` : "";
  element("faults-title").textContent = `${count(smile.flagCount, "arbitrage flag")}${listed}, ${count(withoutVols.length, "row")} not ok`;
  element("faults").replaceChildren();
  const rows = [
    ...smile.flags.map((flag) => [flag.strike, flag.kind, shown(flag.size, 3)]),
    ...withoutVols.map((quote) => [quote.strike, `${quote.type}: ${quote.status}`, ""]),
  ];
  for (const cells of rows) {
    const row = add(element("faults"), "tr", "");
    cells.forEach((cell) => add(row, "td", cell));
  }
}

function plot(id, options) {
  if (!charts[id]) {
    charts[id] = echarts.init(element(id));
    charts[id].on("click", (item) => item.data?.smile && choose(item.data.smile));
  }
  charts[id].resize();
  charts[id].setOption(options, true);
}

showReading();
data.smiles.forEach(unpack);
if (data.smiles.length === 0) {
  element("empty").hidden = false;
  document.querySelector("main").hidden = true;
} else {
  const chosen = () => Object.fromEntries(CHOICES.map((key) => [key, element(key).value]));
  document.querySelectorAll("nav").forEach((nav) => nav.addEventListener("change", () => choose(chosen())));
  setUpHistory(data, surface);
  window.addEventListener("resize", () => Object.values(charts).forEach((chart) => chart.resize()));
  // The latest day's fullest smile, which says more than one that expires tomorrow.
  const okRows = (smile) => smile.quotes.filter((quote) => quote.status === "ok").length;
  const latest = data.smiles.filter((smile) => smile.day === data.smiles[0].day);
  choose(latest.reduce((best, smile) => (okRows(smile) > okRows(best) ? smile : best)));
}
