description: The state at cutoff, and the way there
variables:
  ascent.speed: {unit: m/s, description: Speed at cutoff}
  ascent.altitude: {unit: m, description: Altitude at cutoff}
  ascent.range: {unit: m, description: Distance downrange at cutoff}
  ascent.path_angle: {unit: deg, description: Angle of the velocity above the horizon}
  ascent.final_mass: {unit: kg, description: Mass at cutoff}
  ascent.trajectory:
    description: The flight
    plot: altitude VS range
    columns: {time: s, range: m, altitude: m, speed: m/s, mass: kg}
