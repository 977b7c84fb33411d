format: 1
name: released
cycle: 200ms
mode: active
updates: {allow-unsigned: true, trial: 400ms}
adapters:
  plc: {type: modbus, host: 127.0.0.1, port: 15020}
signals:
  T: {from: plc, address: "holding:0:i16", scale: 0.1, unit: degC}
  pos: {from: plc, address: "holding:1:i16", unit: mm}
offsets:
  Z: {to: plc, address: "holding:11:i16", scale: 0.1um, limit: 150um, rate: 10um/s}
  X: {to: plc, over: {pos: [0mm, 400mm, 800mm]}, addresses: "holding:{12..14}:i16", scale: 0.1um, limit: 150um, rate: 10um/s}
probes:
  X: {from: plc, address: "holding:4:i16", counter: "holding:5:i16", scale: 0.1um, max-correction: 30um}
