description: Output of discipline 1
variables:
  sellar.y1: {description: Result of discipline 1}
