# The categories, and the rate and comparisons of propulsion-loss, are from Nguyen, "An application of
# intuitionistic fuzzy analytic hierarchy process in ship system risk estimation". The other events,
# expert E2, the signals, their limits and the levels are illustrative: set your own.
# The severities and actions are illustrative too, and no substitute for the ship's own procedures.
name: Loss of propulsion
method: if-ahp
levels: {medium: 0.15, high: 0.45, critical: 0.85}

# From the gravest to the mildest. Their order affects the result.
criteria:
- {id: C1, name: Very serious casualty, casualty: true}
- {id: C2, name: Serious casualty, casualty: true}
- {id: I1, name: 'Incident, not fully repaired'}
- {id: I2, name: 'Incident, fully repaired'}
- {id: I3, name: 'Incident, no repair needed'}

experts:
- {id: E1, years: 10}
- {id: E2, years: 20}

# What the ship is doing. A gate that a ship never sends inhibits nothing.
context:
- {id: main-engine/speed, unit: rpm, valid: [-20, 3000]}
- {id: main-engine/load, unit: '%', valid: [0, 120]}

# A rate is the number of such events in a ship-year.
hazards:
- id: propulsion-loss
  name: Immediate loss of propulsion
  severity: critical
  action: Tell the bridge, slow or stop the engine, and start the standby oil pump. Do not open the crankcase until it has cooled.
  rate: 2.5
  signals:
  - {id: main-engine/lube-oil-pressure, unit: bar, normal: 3.5, alarm: 2, valid: [0, 16], frozenAfter: 12h,
     when: {signal: main-engine/speed, above: 20, after: 30s}}
  - {id: main-engine/shutdown}  # never gated: a trip looks like a stop
  - {id: main-engine/bearing-temperature, unit: degC, normal: 60, alarm: 80, valid: [0, 200], samples: 3}
- id: slowdown
  name: Automatic slowdown of the main engine
  severity: high
  action: Tell the bridge and reduce load. Check the jacket water pump, the expansion tank, the control valve and the cooler.
  rate: 1.5
  signals:
  - {id: main-engine/cooling-water-temperature, unit: degC, normal: 85, alarm: 95, valid: [0, 150], samples: 3}
  - {id: main-engine/exhaust-temperature, unit: degC, normal: 450, alarm: 520, valid: [-20, 800],
     learn: {against: [main-engine/load], step: 1m, side: high}, when: {signal: main-engine/speed, above: 20, after: 10m}}
- id: blackout
  name: Blackout
  severity: critical
  action: Put the standby generator on the board and unload the affected one. Check its cooling, and trace any earth fault.
  rate: 0.9
  signals:
  - {id: generator/cooling-water-temperature, unit: degC, normal: 82, alarm: 95, valid: [0, 150], samples: 3}
  - {id: switchboard/earth-fault}
- id: start-failure
  name: Failure to start while manoeuvring
  severity: high
  action: Tell the bridge how many starts are left. Run both compressors, open the second receiver and look for leaks.
  rate: 0.4
  signals:
  - {id: starting-air/pressure, unit: bar, normal: 25, alarm: 15, valid: [0, 40], samples: 3}
- id: steering-loss
  name: Loss of steering
  severity: critical
  action: Tell the bridge and change to the other power unit. Isolate the leak, top up the oil and man the emergency steering.
  rate: 0.2
  signals:
  - {id: steering-gear/oil-level, unit: '%', normal: 70, alarm: 40, valid: [0, 100], samples: 3}
