import { $, button, typed } from "./dom.js";

const MODES = {
  active: "Start to compensate? The axes move to their offsets, at their rates.",
  hold: null,
  shadow: "Stop writing? The offsets stay as they are, and the PLC sees the heartbeat stop.",
};

// A bundle has to pass its trial; anything else is answered within a few seconds.
const PATIENCE = { deploy: 90000, reference: 25000 };

let answeredAt = 0;

// The answer to the change that has just been made stays.
export function forgetAnswer(always) {
  if ((always || Date.now() - answeredAt > 4000) && $("answer").textContent !== "Working…") {
    $("answer").textContent = "";
  }
}

// Every action that can move an axis has a question. Only holding needs none.
function confirmed(question) {
  $("wording").textContent = question;
  $("question").returnValue = "no";
  $("question").showModal();
  return new Promise(answer => ($("question").onclose = () => answer($("question").returnValue === "yes")));
}

async function send(question, route, body = {}) {
  if (question && !(await confirmed(question))) {
    return false;
  }
  $("answer").className = "";
  $("answer").textContent = "Working…";
  const headers = { Authorization: `Bearer ${$("token").value.trim()}` };
  const patience = PATIENCE[route.split("?")[0]] ?? 10000;
  const answer = await fetch(`api/${route}`, { method: "POST", headers, signal: AbortSignal.timeout(patience), body: body instanceof File ? body : JSON.stringify(body) })
    .then(response => response.json())
    .catch(failure => ({
      error: (failure.name === "TimeoutError" ? `Driftless did not answer within ${patience / 1000} s` : "Driftless cannot be reached, or the bundle is over 64 MiB") +
        ", so the outcome is unknown. It may still act: watch the banner.",
    }));
  $("answer").className = answer.error ? "bad" : "";
  $("answer").textContent = answer.error ?? answer.message;
  answeredAt = Date.now();
  return !answer.error;
}

const reference = () => send("Take the present state as cold? All offsets ramp back to zero, so do it between parts.", "reference");
const datum = axis => send(`Let the next probe set the datum of ${axis}? Make sure that the datum is clean.`, "datum", { offsets: [axis] });
const forget = axis => send(`Forget what probes taught about ${axis}? The axis moves to the model's own offset.`, "forget", { offsets: [axis] });
const accept = signal => send(`Believe ${signal} as it reads now? The offsets that need it move.`, "accept", { signal });
const rollback = () => send(`Go back from ${$("rollback").value || "the last bundle"} to the one before it? The offsets move to what that asks for.`, "rollback");
const upload = () => $("bundle").click();

const edge = tool => send(`Does ${tool} have a new insert? Its offset moves back to that of a new edge.`, "edge", { tool });

export const edgeButton = tool => button("New edge", tool, () => edge(tool));

export const removeButton = name =>
  button("Remove", name, () => send(`Remove every version of ${name}? The offsets hold, or move to what another model asks for.`, "remove", { name }));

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
const CURES = {
  "signal-jumped": ACCEPT,
  "signal-frozen": ACCEPT,
  "signal-crept": ACCEPT,
  "reference-missing": { "Set reference": fillIn("sensor-panel", "signal", "cold") },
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
  "probe-wrong-sign": { "Forget probes": forget },
  "probe-no-answer": { "Forget probes": forget },
  "probe-at-limit": { "New datum": datum, "Forget probes": forget },
};

// The buttons for the commands that cure a problem.
export const cures = ({ code, name }, offsets) =>
  Object.entries(CURES[code] ?? {})
    .filter(([, cure]) => cure !== datum || offsets[name]?.probe.wired)
    .map(([label, cure]) => button(label, `${code} ${name}`, () => cure(name)));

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
    mode.onclick = () => send(MODES[mode.value], "mode", { mode: mode.value });
  }
  $("reference").onclick = reference;
  $("rollback").onclick = rollback;
  $("upload").onclick = upload;
  $("datum").onclick = () => datum($("axis").value);
  $("forget").onclick = () => forget($("axis").value);
  $("answer").onclick = () => ($("answer").textContent = "");
  $("older").onclick = () => ($("older").value = "all");
  onSubmit("probe", async () => {
    const [axis, left, when] = [$("axis").value, typed("left"), $("at").value.trim()];
    const places = $("where").hidden ? [] : $("where").value.split(/[\s,]+/).filter(Boolean);
    const where = Object.fromEntries(places.map(place => [place.split("=")[0], place.split("=")[1] ?? ""]));
    const at = places.length ? ` at ${places.join(", ")}` : "";
    const unit = $("left").dataset.unit;
    const question = `${axis} ${when ? "had" : "has"} an error of ${left} ${unit.replace("u", "µ")} left${at}${when && `, ${when}`}? The axis moves to remove it.`;
    if (await send(question, "probe", { values: { [axis]: left + unit }, where, ...(when && { at: when }) })) {
      $("left").value = $("at").value = "";
    }
  });
  onSubmit("gauged", async () => {
    const [size, value, which, gauge] = [$("size").value, typed("measured"), $("part").value.trim(), $("gauge").value.trim()];
    const part = which.match(/^(?:part *)?(\d+)$/i)?.[1];
    const question = `${size} of ${part ? `part ${part}` : `the part that was cut ${which || "just now"}`} measures ${value} mm? Its axis and its tools move to bring it on target.`;
    if (await send(question, "probe", { values: { [size]: `${value}mm` }, ...(part ? { part } : which && { at: which }), ...(gauge && { gauge }) })) {
      $("measured").value = $("part").value = "";
    }
  });
  onSubmit("trim", () => {
    const [term, factor] = [$("term").value, typed("factor")];
    send(`Trim ${term} to ${factor} times the model's own gain? Its axis moves, unless a probe has fixed it where it is.`, "gain", { term, factor });
  });
  onSubmit("one-reference", () => {
    const [signal, cold] = [$("signal").value, typed("cold")];
    send(`${signal} reads ${cold} on the cold machine? The offsets that need it move.`, "reference", { values: { [signal]: cold } });
  });
  $("bundle").onchange = async () => {
    const [file] = $("bundle").files;
    if (file) {
      await send(`Deploy ${file.name}? It takes over after its trial, and the offsets move to what it asks for.`, `deploy?name=${encodeURIComponent(file.name)}`, file);
      $("bundle").value = "";
    }
  };
}
