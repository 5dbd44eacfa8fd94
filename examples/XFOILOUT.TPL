description: What XFOIL finds
variables:
  xfoil.polar:
    description: A row for each angle that converged
    plot: cl VS cd
    columns:
      alpha: {unit: deg, description: Angle of attack}
      cl: {description: Lift coefficient}
      cd: {description: Drag coefficient}
      cm: {description: Moment coefficient about the quarter chord}
      transition_top: {description: Share of the chord that is laminar above}
      transition_bottom: {description: Share of the chord that is laminar below}
checks:
  - {rule: "count(xfoil.polar) > 0", message: XFOIL converged at no angle}
  - {rule: "count(xfoil.polar) == count(xfoil.alphas)", message: Some angles did not converge and are left out, warning: true}
