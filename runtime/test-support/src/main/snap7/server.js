// Snap7's server on loopback, with a DB10 of 100 bytes whose first word is 215.
const snap7 = require("node-snap7");

const server = new snap7.S7Server();
const block = Buffer.alloc(100);
block.writeInt16BE(215, 0);
server.RegisterArea(server.srvAreaDB, 10, block);
server.SetParam(server.LocalPort, Number(process.argv[2]));
server.StartTo("127.0.0.1");

// A line "AT" prints the word at that byte, and "AT VALUE" sets it first. "stop" and "run" switch the CPU.
require("readline").createInterface({ input: process.stdin }).on("line", line => {
  if (line === "stop" || line === "run") {
    server.SetCpuStatus(line === "run" ? server.S7CpuStatusRun : server.S7CpuStatusStop);
    return console.log(0);
  }
  const [at, value] = line.split(" ").map(Number);
  const now = server.GetArea(server.srvAreaDB, 10);
  if (value !== undefined) {
    now.writeInt16BE(value, at);
    server.SetArea(server.srvAreaDB, 10, now);
  }
  console.log(now.readInt16BE(at));
}).on("close", () => process.kill(process.pid));
