import { forgetAnswer, wireControls } from "./actions.js";
import { $ } from "./dom.js";
import { banner, show } from "./panels.js";
import { drawParts, showParts } from "./parts.js";
import { draw } from "./plots.js";
import { drawShape } from "./shape.js";

let rows = [];
let columns = "";
let hasPast = false;
let day = {};
let heard = Date.now();
let headline = "";

async function get(route) {
  const response = await fetch(`api/${route}`, { signal: AbortSignal.timeout(4000) });
  if (!response.ok) {
    throw new Error(response.statusText);
  }
  return response.json();
}

async function refreshPlots() {
  const span = $("span").value;
  $("day").hidden = span !== "day";
  if (span === "day") {
    $("day").value ||= new Date().toLocaleDateString("sv");
    const from = new Date(`${$("day").value}T00:00`).toISOString();
    if (day.from !== from || Date.now() - day.fetched > 60000) {
      day = { ...(await get(`day?from=${from}`)), from, fetched: Date.now() };
    }
    hasPast = false;
    return draw(day, day.rows, [], day.probes);
  }
  // Until the history's part has come, it may still come before the rows that are here.
  const after = hasPast ? (rows.at(-1)?.[0] ?? 0) : 0;
  const [events, probes, trend] = await Promise.all(["events", "probes", `trend?span=${span}&after=${after}`].map(get));
  const now = JSON.stringify([span, trend.temperatures, trend.axes]);
  const continues = now === columns && trend.newest >= after;
  rows = after === 0 ? trend.rows : continues ? [...rows, ...trend.rows].filter(row => row[0] > trend.newest - trend.seconds) : [];
  columns = now;
  hasPast = trend.recalled;
  draw(trend, rows, events, probes);
}

// An answer from before a change would contradict the banner.
function showHeadline(now) {
  document.body.classList.toggle("stale", now === "lost");
  if (now !== headline) {
    forgetAnswer(headline === "lost");
    headline = now;
  }
}

async function poll() {
  try {
    const [status, history] = await Promise.all(["status", $("older").value ? "history?all" : "history"].map(get));
    show(status, history);
    showParts(status);
    heard = Date.now();
    showHeadline(`${status.mode} ${status.state}`);
    drawShape(await get("shapes"));
    drawParts(status.sizes, Object.keys(status.sizes).length ? await get("parts") : {});
    await refreshPlots();
  } catch {
    hasPast = false;
    banner("lost", "No answer from Driftless", [[`What is shown below is ${Math.round((Date.now() - heard) / 1000)} s old.`]]);
    showHeadline("lost");
  }
  setTimeout(poll, 1000);
}

wireControls();
poll();
