// For Node.js, in a folder that holds Pyodide and bytecode.py: compiles the two zip files in place.
import { readFileSync, writeFileSync } from "node:fs";
import { loadPyodide } from "./pyodide.mjs";

const python = await loadPyodide({ env: { PYTHONHASHSEED: "0" } });
python.runPython(readFileSync("bytecode.py", "utf8"));
const compiled = python.runPython("lambda sources: compiled(sources.to_bytes())");
for (const name of ["python_stdlib.zip", "code.zip"]) {
  writeFileSync(name, compiled(new Uint8Array(readFileSync(name))).toJs());
}
