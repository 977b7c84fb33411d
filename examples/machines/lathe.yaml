# A simulated lathe with two tools and a gauge, to try size control without a controller. docs/parts.md explains it.
format: 1
name: simulated-lathe
cycle: 500ms
mode: active
console: {port: 8480}                    # http://127.0.0.1:8480/
updates: {allow-unsigned: true}          # for a test bench only
# time-lapse: 60                         # a minute in every second

adapters:
  sim: {type: simulator, duty: turning}

signals:
  T_sp:   {from: sim, address: T_sp, unit: degC}
  T_base: {from: sim, address: T_base, unit: degC}
  T_amb:  {from: sim, address: T_amb, unit: degC}
  count:  {from: sim, address: count}    # finished parts
  edge_1: {from: sim, address: edge_1}   # changes with each new insert
  edge_2: {from: sim, address: edge_2}

offsets:                                 # heat goes to the axis, and wear to the tools
  X:  {to: sim, address: "offset:X", scale: 1um, limit: 150um, rate: 2um/s}
  T1: {to: sim, address: "offset:T1", scale: 1um, limit: 60um, rate: 20um/s, tool: {parts: count, edge: edge_1, wear-limit: 50um}}
  T2: {to: sim, address: "offset:T2", scale: 1um, limit: 60um, rate: 20um/s, tool: {parts: count, edge: edge_2, wear-limit: 50um}}

sizes:
  OD: {offsets: [X, T1], nominal: 40mm, tolerance: [-10um, 10um], diameter: true}
  ID: {offsets: [X, T2], nominal: 25mm, tolerance: [0um, 21um], diameter: true}

probes:                                  # the gauge stores a size, and then changes the counter
  OD: {from: sim, address: "gauge:OD", counter: gauge-counter, scale: 1um}
  ID: {from: sim, address: "gauge:ID", counter: gauge-counter, scale: 1um}
