description: Inputs of discipline 2
variables:
  sellar.z1: {default: 5, description: First shared design variable}
  sellar.z2: {default: 2, description: Second shared design variable}
  sellar.y1: {min: 0, description: Result of discipline 1}
