# The 17 failure modes and the weights are from Nguyen, "Fuzzy methods in risk estimation of the ship
# system failures based on the expert judgments", which prints no ratings. So all the ratings, the
# years of experience, the signals, their limits and the levels are illustrative: set your own.
name: Tanker systems (illustrative ratings)
method: if-fmea
levels: {medium: 0.45, high: 0.62, critical: 0.75}

criteria:
- {id: O, name: Occurrence, weight: 0.4, likelihood: true}
- {id: S, name: Severity, weight: 0.35}
- {id: D, name: Detection, weight: 0.25}

experts:
- {id: E1, weight: 0.15, years: 2}
- {id: E2, weight: 0.25, years: 20}
- {id: E3, weight: 0.25, years: 12}
- {id: E4, weight: 0.2, years: 8}
- {id: E5, weight: 0.15, years: 4}

hazards:
- id: F1
  name: Auxiliary engine
  signals:
  - {id: generator/cooling-water-temperature, unit: degC, normal: 82, alarm: 95, valid: [0, 150], samples: 3}
- id: F2
  name: Auxiliary machinery
  signals:
  - {id: starting-air/pressure, unit: bar, normal: 25, alarm: 15, valid: [0, 40], samples: 3}
- id: F3
  name: Boiler
  signals:
  - {id: boiler/water-level, unit: '%', normal: 45, alarm: 25, valid: [0, 100], samples: 3}
  - {id: boiler/water-level, unit: '%', normal: 60, alarm: 80, valid: [0, 100], samples: 3}
  - {id: boiler/flame-failure}
- id: F4
  name: Cargo pump
  signals:
  - {id: cargo-pump/vibration, unit: mm/s, normal: 2.8, alarm: 7.1, valid: [0, 50], samples: 3}
  - {id: cargo-pump/bearing-temperature, unit: degC, normal: 65, alarm: 90, valid: [-20, 200], samples: 3}
- id: F5
  name: Cargo system
  signals:
  - {id: cargo-tank/level, unit: '%', normal: 95, alarm: 98, valid: [0, 100], samples: 3}
- id: F6
  name: Deck machinery
  signals:
  - {id: windlass/motor-temperature, unit: degC, normal: 80, alarm: 130, valid: [-40, 250]}
- id: F7
  name: Electrical system
  signals:
  - {id: switchboard/busbar-temperature, unit: degC, normal: 65, alarm: 100, valid: [-20, 250], samples: 3}
  - {id: switchboard/earth-fault}
- id: F8
  name: Emergency system
  signals:
  - {id: emergency-generator/battery-voltage, unit: V, normal: 25.5, alarm: 23, valid: [0, 40]}
- {id: F9, name: Hull part}
- id: F10
  name: Hydraulic system
  signals:
  - {id: hydraulic-unit/oil-temperature, unit: degC, normal: 50, alarm: 70, valid: [-20, 150], samples: 3}
- id: F11
  name: Inert gas system
  signals:
  - {id: inert-gas/oxygen, unit: '%', normal: 4, alarm: 8, valid: [0, 25]}
- id: F12
  name: Main engine
  signals:
  - {id: main-engine/lube-oil-pressure, unit: bar, normal: 3.5, alarm: 2, valid: [0, 16]}
  - {id: main-engine/bearing-temperature, unit: degC, normal: 60, alarm: 80, valid: [0, 200], samples: 3}
- id: F13
  name: Monitoring system
  signals:
  - {id: alarm-system/network-fault}
- id: F14
  name: Mooring
  signals:
  - {id: mooring/line-tension, unit: kN, normal: 250, alarm: 450, valid: [0, 1500], samples: 3}
- id: F15
  name: Navigation system
  signals:
  - {id: navigation/gyro-fault}
- id: F16
  name: Piping system
  signals:
  - {id: engine-room/bilge-level, unit: '%', normal: 20, alarm: 70, valid: [0, 100], samples: 3}
- id: F17
  name: Steering gear
  signals:
  - {id: steering-gear/oil-level, unit: '%', normal: 70, alarm: 40, valid: [0, 100], samples: 3}
