description: Output of discipline 2
variables:
  sellar.y2: {description: Result of discipline 2}
