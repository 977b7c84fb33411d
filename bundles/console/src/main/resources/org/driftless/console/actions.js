import { $, button, typed } from "./dom.js";

const MODES = {
  active: "Start to compensate? The axes move to their offsets, at their rates.",
  hold: null,
  shadow: "Stop writing? The offsets stay as they are, and the PLC sees the heartbeat stop.",
};
const STILL = { hold: "the mode is hold", shadow: "the mode is shadow" };
const MOST_BYTES = 64 << 20;

// A bundle has to pass its trial; anything else is answered within a few seconds.
const PATIENCE = { deploy: 90000, reference: 25000 };

// What Driftless may say later of a request: a model's trial ends, or a measurement that had to wait is judged.
const OUTCOMES = { deploy: ["accepted", "rejected"], rollback: ["accepted", "rejected"], remove: ["accepted"], probe: ["probe"] };

let status = { subjects: {} };
let events = [];
let answeredAt = 0;
let awaited = null;

const lineOf = event => `${event.time} ${event.text}`;

// Takes the newest status, and adds to the last answer what has come of it since.
export function follow(now, recent) {
  [status, events] = [now, recent];
  const news = awaited ? recent.filter(event => awaited.kinds.includes(event.kind) && !awaited.known.has(lineOf(event)) && !awaited.said.includes(event.text)) : [];
  if (news.length) {
    $("answer").textContent = `${awaited.said} · Then: ${news.map(event => event.text).join("; ")}`;
    $("answer").className = news.some(event => event.kind === "rejected") ? "bad" : "";
    answeredAt = Date.now();
    awaited = null;
  }
}

// The answer to the change that has just been made stays.
export function forgetAnswer(always) {
  if ((always || Date.now() - answeredAt > 4000) && $("answer").textContent !== "Working…") {
    $("answer").textContent = "";
  }
}

// What an action does to the axes in the present mode.
const moving = (what, then = "") => (STILL[status.mode] ? `Nothing moves now, since ${STILL[status.mode]}. Once it is active, ${what[0].toLowerCase()}${what.slice(1)}.` : `${what}${then}.`);

// Every action that can move an axis has a question. Only holding needs none.
function confirmed(question) {
  $("wording").textContent = question;
  $("question").returnValue = "no";
  $("question").showModal();
  return new Promise(answer => ($("question").onclose = () => answer($("question").returnValue === "yes")));
}

function say(answer) {
  $("answer").className = answer.error ? "bad" : "";
  $("answer").textContent = answer.error ?? answer.message;
  answeredAt = Date.now();
  return !answer.error;
}

// The request names its subjects as they were when the question was put, and is refused if one has changed since.
async function send(question, route, body = {}, subjects = []) {
  const named = subjects.filter(subject => subject in status.subjects);
  const expected = named.length && { if: Object.fromEntries(named.map(subject => [subject, status.subjects[subject]])) };
  if (question && !(await confirmed(question))) {
    return false;
  }
  const command = route.split("?")[0];
  const known = new Set(events.map(lineOf));
  const patience = PATIENCE[command] ?? 10000;
  const headers = { Authorization: `Bearer ${$("token").value.trim()}` };
  awaited = null;
  $("drop-trims").hidden = true;
  say({ message: "Working…" });
  const answer = await fetch(`api/${route}`, { method: "POST", headers, signal: AbortSignal.timeout(patience), body: body instanceof File ? body : JSON.stringify({ ...body, ...expected }) })
    .then(response => response.json())
    .catch(failure => ({
      error: failure.name === "TimeoutError"
        ? `Driftless did not answer within ${patience / 1000} s, so the outcome is unknown. It may still act: watch the banner.`
        : "Driftless cannot be reached: it is stopped, or the network is down. If it is stopped, the offsets stay as they are.",
    }));
  awaited = answer.error ? null : { known, said: answer.message, kinds: OUTCOMES[command] ?? [] };
  return say(answer);
}

async function deploy(file, without = "") {
  const question = `Deploy ${file.name}${without && ", without the trims that it has no term for"}? It takes over after its trial. ${moving("The offsets move to what it asks for")}`;
  if (file.size > MOST_BYTES) {
    say({ error: `${file.name} is over 64 MiB, which no bundle may be.` });
  } else if (!(await send(question, `deploy?name=${encodeURIComponent(file.name)}${without}`, file)) && !without) {
    $("drop-trims").hidden = !$("answer").textContent.includes("--drop-trims");
    $("drop-trims").onclick = () => deploy(file, "&drop-trims=true");
  }
}

const reference = () => send(`Take the present state as cold? ${moving("The offsets ramp back", ", so do it between parts")} Set the part's zero anew after that.`, "reference", {}, ["mode", "reference"]);
const datum = axis => send(`Let the next probe set the datum of ${axis}? Nothing moves. Make sure that the datum is clean.`, "datum", { offsets: [axis] }, [`last probe of ${axis}`]);
const forget = axis => send(`Forget what was learnt from the probes of ${axis}? ${moving("The axis moves to the model's own offset")}`, "forget", { offsets: [axis] }, ["mode", `last probe of ${axis}`]);
const accept = signal => send(`Trust ${signal} as it reads now? ${moving("The offsets that need it move")}`, "accept", { signal }, ["mode", `signal ${signal}`]);
const rollback = () => send(`Go back from ${status.subjects["newest bundle"]} to the one before it? ${moving("The offsets move to what that asks for")}`, "rollback", {}, ["mode", "newest bundle"]);
const upload = () => $("bundle").click();
const edge = tool => send(`Does ${tool} have a new insert? ${moving("Its offset moves back to that of a new edge")}`, "edge", { tool }, ["mode", `edge of ${tool}`]);

export const edgeButton = tool => button("New edge", tool, () => edge(tool));

export const removeButton = name =>
  button("Remove", name, () => send(`Remove every version of ${name}? ${moving("The offsets hold, or move to what another model asks for")}`, "remove", { name }, ["mode", `bundle ${name}`]));

function showPanel(id) {
  for (const tab of $("tabs").children) {
    tab.setAttribute("aria-pressed", tab.value === id);
    $(tab.value).hidden = tab.value !== id;
  }
}

// Leads to a form, for a cure that needs a value.
const fillIn = (panel, list, field) => name => {
  showPanel(panel);
  $(list).value = name;
  $(field).focus();
};

const ACCEPT = { "Accept": accept };
const REFERENCE = { "Take reference": reference };
const UPLOAD = { "Upload model": upload };
const PROBE = { "Enter probe": fillIn("offset-panel", "axis", "left") };
const COLD = { "Set reference": fillIn("sensor-panel", "signal", "cold") };
const FORGET = { "Forget probes": forget };
const CURES = {
  "signal-jumped": { ...ACCEPT, ...COLD },
  "signal-frozen": ACCEPT,
  "signal-crept": ACCEPT,
  "sensors-disagree": ACCEPT,
  "reference-missing": COLD,
  "reference-lost": REFERENCE,
  "reference-warm": { ...REFERENCE, "It was cold": () => accept("reference") },
  "reference-refused": REFERENCE,
  "adapter-missing": { "Upload adapter": upload },
  "model-none": UPLOAD,
  "model-failed": UPLOAD,
  "model-unfit": UPLOAD,
  "output-missing": UPLOAD,
  "band-unknown": UPLOAD,
  "model-late": { "Roll back": rollback },
  "band-too-wide": PROBE,
  "probe-set-aside": { ...PROBE, "New datum": datum },
  "tool-worn": { "New edge": edge },
  "probe-wrong-sign": FORGET,
  "probe-no-answer": { ...PROBE, ...FORGET },
  "probes-lost": { ...PROBE, ...FORGET },
  "probe-at-limit": { "New datum": datum, ...FORGET },
};

// The buttons for the commands that cure a problem.
export const cures = ({ code, name }, offsets) =>
  Object.entries(CURES[code] ?? {})
    .filter(([, cure]) => cure !== datum || offsets[name]?.probe.wired)
    .map(([label, cure]) => button(label, `${code} ${name}`, () => cure(name)));

// A number gets the field's unit, unless it was typed with one.
const quantity = (id, unit) => typed(id).replace(/^([-+]?[\d.]+)\s*(\S*)$/, (_, number, own) => `${number} ${own || unit}`);

// A time of day is in the zone of this page, as all that it shows, and within the last day.
function moment(text) {
  const [, hours, minutes] = text.match(/^([01]?\d|2[0-3]):([0-5]\d)$/) ?? [];
  const time = new Date(status.time);
  time.setHours(hours, minutes, 0, 0);
  return hours === undefined ? text : new Date(time > new Date(status.time) ? time.setDate(time.getDate() - 1) : time).toISOString();
}

function onSubmit(form, action) {
  $(form).onsubmit = event => {
    event.preventDefault();
    action();
  };
}

export function wireControls() {
  for (const tab of $("tabs").children) {
    tab.onclick = () => showPanel(tab.value);
  }
  for (const mode of $("modes").children) {
    mode.onclick = () => send(MODES[mode.value], "mode", { mode: mode.value }, mode.value === "hold" ? [] : ["mode"]);
  }
  $("reference").onclick = reference;
  $("rollback").onclick = rollback;
  $("upload").onclick = upload;
  $("datum").onclick = () => datum($("axis").value);
  $("forget").onclick = () => forget($("axis").value);
  $("answer").onclick = () => ($("answer").textContent = "");
  $("older").onclick = () => ($("older").value = "all");
  onSubmit("probe", async () => {
    const [axis, when] = [$("axis").value, $("at").value.trim()];
    const left = quantity("left", $("left").dataset.unit);
    const places = $("where").hidden ? [] : $("where").value.split(/[\s,]+/).filter(Boolean);
    const where = Object.fromEntries(places.map(place => [place.split("=")[0], place.split("=")[1] ?? ""]));
    const at = places.length ? ` at ${places.join(", ")}` : "";
    const question = `${axis} ${when ? "had" : "has"} an error of ${left.replace(/ u/, " µ")} left${at}${when && `, ${when}`}? ${moving("The axis moves to remove it", ", unless it is implausible")}`;
    if (await send(question, "probe", { values: { [axis]: left }, where, ...(when && { at: moment(when) }) }, ["mode"])) {
      $("left").value = $("at").value = "";
    }
  });
  onSubmit("gauged", async () => {
    const [size, value, which, gauge] = [$("size").value, quantity("measured", "mm"), $("part").value.trim(), $("gauge").value.trim()];
    const part = which.match(/^(?:part *)?(\d+)$/i)?.[1];
    const question = `${size} of ${part ? `part ${part}` : `the part that was cut ${which || "just now"}`} measures ${value}? ${moving("Its axis and its tools move to bring it on target", ", unless it is implausible")}`;
    if (await send(question, "probe", { values: { [size]: value }, ...(part ? { part } : which && { at: moment(which) }), ...(gauge && { gauge }) }, ["mode"])) {
      $("measured").value = $("part").value = "";
    }
  });
  onSubmit("trim", () => {
    const [term, factor] = [$("term").value, typed("factor")];
    send(`Trim ${term} to ${factor} times the model's own gain? ${moving("Its axis moves", ", unless a probe has fixed it where it is")}`, "gain", { term, factor }, ["mode", "model", `gain ${term}`]);
  });
  onSubmit("one-reference", () => {
    const [signal, cold] = [$("signal").value, typed("cold")];
    send(`${signal} reads ${cold} on the cold machine? ${moving("The offsets that need it move")}`, "reference", { values: { [signal]: cold } }, ["mode", "reference"]);
  });
  $("bundle").onchange = async () => {
    const [file] = $("bundle").files;
    if (file) {
      await deploy(file);
      $("bundle").value = "";
    }
  };
}
