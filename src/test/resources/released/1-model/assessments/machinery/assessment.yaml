method: fuzzy-topsis
gain: 0.3
criteria: [{id: P, likelihood: true}, {id: C}]
experts: [{id: a}]
hazards:
- id: engine
  name: Main engine failure
  signals:
  - {id: engine/bearing-temperature, unit: degC, normal: 60, alarm: 80, valid: [0, 200], samples: 3, staleAfter: 30000d}
  - {id: engine/oil-pressure, unit: bar, normal: 3.5, alarm: 2, valid: [0, 16], staleAfter: 30000d}
  - {id: engine/trip}
- {id: collision}
