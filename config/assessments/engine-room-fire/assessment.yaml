# The hazards, ratings, comparisons, preferences and expert weights are those of Wang, Xie, Zeng,
# Zhang, Li and Chen (2022). The signals, their limits and the levels are illustrative: set your own.
# The severities and actions are illustrative too, and no substitute for the ship's own procedures.
name: Engine room fire
method: if-multimoora
levels: {medium: 0.45, high: 0.58, critical: 0.85}

# With no weights here, they are derived from the ratings and the hazards' preferences.
criteria:
- {id: S, name: Safety importance}
- {id: T, name: Maintenance time, direction: lowers}
- {id: C, name: Reliability, likelihood: true}

# Remove these weights to derive them by consensus from comparisons.csv.
experts:
- {id: E1, weight: 0.236}
- {id: E2, weight: 0.227}
- {id: E3, weight: 0.269}
- {id: E4, weight: 0.268}

# What the ship is doing. A gate that a ship never sends inhibits nothing.
context:
- {id: main-engine/speed, unit: rpm, valid: [-20, 3000]}

hazards:
- id: B11
  name: Overheating of equipment surface
  severity: high
  action: Find the hot spot and renew its lagging. Check for oil spray nearby, and reduce load until the surface is below 220 °C.
  preference: 0.3
  signals:
  - {id: main-engine/exhaust-surface-temperature, unit: degC, normal: 150, alarm: 220, valid: [-20, 700]}
- id: B12
  name: Lit cigarette butts
  severity: medium
  action: Enforce the smoking rules, and inspect bins and rag stores on each round.
  preference: 0.35
- id: B13
  name: Hot work outside the designated area
  severity: high
  action: Stop the work. Resume only under a hot work permit, with a fire watch.
  preference: 0.4
- id: B14
  name: Improper use of fire in the galley
  severity: high
  action: Switch off the range and the fan, shut the fire damper and inspect the duct. Have the duct extinguishing system ready.
  preference: 0.35
  signals:
  - {id: galley/exhaust-duct-temperature, unit: degC, normal: 60, alarm: 120, valid: [-20, 500], samples: 3}
- id: B21
  name: Equipment short circuit
  severity: high
  action: Shed load from the section. Trace the earth fault or hot joint feeder by feeder, and isolate it before any work.
  preference: 0.45
  signals:
  - {id: switchboard/busbar-temperature, unit: degC, normal: 65, alarm: 100, valid: [-20, 250], samples: 3}
  - {id: switchboard/earth-fault}
- id: B22
  name: Sparks from improper operation
  severity: medium
  action: Stop the work, screen it off and clear away oil and rags before it goes on.
  preference: 0.25
- id: B23
  name: Unauthorised use of electricity
  severity: medium
  action: Disconnect the appliance, and inspect its cable and socket.
  preference: 0.4
- id: B24
  name: Failed fire alarm
  severity: high
  action: Post a fire patrol in the zone, suspend hot work there, and repair and test the loop.
  preference: 0.5
  signals:
  - {id: fire-detection/loop-fault}
- id: B31
  name: Seal failure or leakage
  severity: high
  action: Find the leaking pipe or seal, cut out that unit and contain the oil. Keep it off hot surfaces.
  preference: 0.55
  signals:
  - {id: fuel-system/leak-tank-level, unit: '%', normal: 20, alarm: 70, valid: [0, 100], samples: 3}
- id: B32
  name: Fuel valve left open or pipe rupture
  severity: critical
  action: Tell the bridge and look for a burst pipe or open valve. If fuel is escaping, stop the pumps and shut the quick-closing valves; if not, change over pump and filter.
  preference: 0.35
  signals:
  - {id: fuel-system/supply-pressure, unit: bar, normal: 7, alarm: 4.5, valid: [0, 25], samples: 3,
     when: {signal: main-engine/speed, above: 20, after: 30s}}
- id: B33
  name: Private storage of flammables
  severity: medium
  action: Move the flammables to the paint locker, and inspect the other spaces.
  preference: 0.3
- id: B34
  name: Spontaneous combustion of cargo
  severity: critical
  action: Measure temperature and gas in the hold without opening it, stop its ventilation, and follow the emergency schedule for the cargo.
  preference: 0.6
