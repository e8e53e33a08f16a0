// Runs the wasm32 build that its argument names.
const fs = require("fs");
const host = {
  write: (file, start, length) =>
    fs.writeSync(file, new Uint8Array(program.exports.memory.buffer, start, length)),
  exit: (status) => process.exit(status),
};
const program = new WebAssembly.Instance(new WebAssembly.Module(fs.readFileSync(process.argv[2])), { host });
program.exports.start();
