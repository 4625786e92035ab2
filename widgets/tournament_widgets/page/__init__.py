"""The host for a web page. It runs in a worker, on Pyodide, and speaks JSON with `static/python.js`."""
