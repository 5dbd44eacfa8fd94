description: The airfoil and the flow
variables:
  xfoil.source: {type: text, choices: [naca, file, wing_root, wing_tip], default: naca, description: Where the shape comes from}
  xfoil.naca: {type: text, default: "2412", when: "xfoil.source == 'naca'", description: Four or five digits}
  xfoil.file: {type: file, when: "xfoil.source == 'file'", description: Coordinates under a title line}
  wing.root_section: {columns: {x: real, y: real}, when: "xfoil.source == 'wing_root'", description: WING makes it from wing.root_airfoil}
  wing.tip_section: {columns: {x: real, y: real}, when: "xfoil.source == 'wing_tip'", description: WING makes it from wing.tip_airfoil}
  xfoil.reynolds: {above: 0, default: 1.0e+6, description: Reynolds number of the chord}
  xfoil.mach: {min: 0, below: 1, default: 0, description: Mach number}
  xfoil.ncrit: {above: 0, default: 9, description: Amplification at which the flow turns turbulent}
  xfoil.alphas: {type: "real[]", unit: deg, min: -90, max: 90, default: [0, 2, 4, 6, 8, 10], description: Angles of attack}
  xfoil.iterations: {type: integer, min: 1, default: 100, description: Most iterations for each angle}
checks:
  - {rule: "count(xfoil.alphas) > 0", message: There is no angle of attack}
