// Runs the chapters in a Web Worker. The first message says where the files are, and the others go to page/host.py.
const LOOK_EVERY = 100; // milliseconds

let host;
let signal = null; // while a search runs, the blob URL that the page revokes to stop it
let looked = 0;
let isStopped = false;

// A busy worker gets no messages, and shared memory needs headers that a plain file server does not send.
// But a worker can ask at any time whether a blob URL still exists.
function stopped() {
  if (!signal || isStopped || performance.now() - looked < LOOK_EVERY) return isStopped;
  try {
    const request = new XMLHttpRequest();
    request.open("GET", signal, false);
    request.send();
  } catch {
    isStopped = true;
  }
  looked = performance.now();
  return isStopped;
}

function solve(highs, program, seconds, nodes) {
  const { modelStatus, callbackType } = highs.constants;
  const interrupt = (event) => void (stopped() && event.interrupt());
  return highs.withModel({ format: "lp", data: program }, (model) => {
    model.options.set({ output_flag: false, mip_rel_gap: 0 });
    if (seconds < Infinity) model.options.set("time_limit", seconds);
    if (nodes < 2 ** 31) model.options.set("mip_max_nodes", nodes);
    model.run({ [callbackType.mipInterrupt]: interrupt, [callbackType.simplexInterrupt]: interrupt });
    const status = { [modelStatus.optimal]: "optimal", [modelStatus.infeasible]: "infeasible" }[model.getModelStatus()];
    const { colValue, rowDual } = model.getSolution();
    const numbers = (values) => Array.from(values, (value) => (Number.isFinite(value) ? value : 0));
    return JSON.stringify({ status: status ?? "stopped", values: numbers(colValue), prices: numbers(rowDual) });
  });
}

async function bytes(url) {
  const response = await fetch(url);
  if (!response.ok) throw new Error(`${url} gave ${response.status}`);
  return new Uint8Array(await response.arrayBuffer());
}

async function startPython(files) {
  const [{ loadPyodide }, module] = await Promise.all(
    ["pyodide.js", "pyodide.asm.js"].map((name) => import(files.pyodide + name)),
  );
  return loadPyodide({ indexURL: files.pyodide, stdLibURL: files.library, createPyodideModule: module.default });
}

async function startHighs(files) {
  const [module, wasmBinary] = await Promise.all([import(`${files.highs}highs.js`), bytes(`${files.highs}highs.wasm`)]);
  return module.default({ wasmBinary });
}

async function start(files) {
  // Pyodide only logs a failure to load its WebAssembly, and then waits for ever.
  console.warn = (words) => String(words).startsWith("wasm instantiation failed") && postMessage({ failed: words });
  const [python, highs, code] = await Promise.all([startPython(files), startHighs(files), bytes(files.code)]);
  python.FS.writeFile("/code.zip", code);
  python.runPython("import sys; sys.path.append('/code.zip')");
  const module = python.pyimport("tournament_widgets.page.host");
  module.use_highs((...given) => solve(highs, ...given));
  host = module.Host((reply) => postMessage(reply), stopped);
}

// A reply is JSON text. Any other message says that Python is ready, or that it has failed.
self.onmessage = async ({ data }) => {
  try {
    if (data.files) return postMessage(await start(data.files).then(() => ({ ready: true })));
    [signal, isStopped, looked] = [data.signal, false, performance.now()];
    host.receive(data.text, data.file);
  } catch (error) {
    postMessage({ failed: String(error) });
  }
};
