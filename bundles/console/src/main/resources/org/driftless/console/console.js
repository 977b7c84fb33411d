import { follow, forgetAnswer, wireControls } from "./actions.js";
import { $ } from "./dom.js";
import { banner, show } from "./panels.js";
import { drawParts, showParts } from "./parts.js";
import { chosenMoment, refreshPast, wirePast } from "./past.js";
import { drawShape } from "./shape.js";

let heard = Date.now();
let headline = "";
let shapes = { all: [] };
let wake = () => {};
let isWanted = false;

const NO_ANSWER = new Error("no answer");

const get = (route, patience = 4000) =>
  fetch(`api/${route}`, { signal: AbortSignal.timeout(patience) })
    .then(response => (response.ok ? response.json() : Promise.reject(NO_ANSWER)))
    .catch(() => Promise.reject(NO_ANSWER));

// An answer from before a change would contradict the banner.
function showHeadline(now) {
  document.body.classList.toggle("stale", now === "lost");
  if (now !== headline) {
    forgetAnswer(headline === "lost");
    headline = now;
  }
}

async function refresh() {
  const [status, history, events] = await Promise.all(["status", $("older").value ? "history?all" : "history", "events"].map(route => get(route)));
  show(status, history);
  showParts(status);
  heard = Date.now();
  showHeadline(`${status.mode} ${status.state}`);
  follow(status, events);
  drawParts(status.sizes, Object.keys(status.sizes).length ? await get("parts") : {});
  const moment = chosenMoment();
  if ((await refreshPast(get, status, events)) || moment !== shapes.moment) {
    shapes = { moment, all: await get(moment ? `shapes?at=${moment}` : "shapes") };
  }
  drawShape(shapes.all);
}

wireControls();
wirePast(() => {
  isWanted = true;
  wake();
});
for (;;) {
  isWanted = false;
  await refresh().catch(failure => {
    if (failure !== NO_ANSWER) {
      return reportError(failure);
    }
    banner("lost", "No answer from Driftless", [[`What is shown below is ${Math.round((Date.now() - heard) / 1000)} s old.`]]);
    showHeadline("lost");
  });
  await new Promise(resolve => setTimeout((wake = resolve), isWanted ? 0 : 1000));
}
