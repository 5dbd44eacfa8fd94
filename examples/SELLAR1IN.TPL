description: Inputs of discipline 1
variables:
  sellar.z1: {default: 5, description: First shared design variable}
  sellar.z2: {default: 2, description: Second shared design variable}
  sellar.x: {default: 1, description: Design variable of discipline 1}
  sellar.y2: {default: 1, description: Result of discipline 2}
