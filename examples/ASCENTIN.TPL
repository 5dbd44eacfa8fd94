description: The rocket, its events and its guidance
variables:
  ascent.mass: {unit: kg, above: 0, default: 30000, as: M0, description: Mass at lift-off}
  ascent.isp: {unit: s, above: 0, default: 290, description: Specific impulse}
  ascent.gravity: {unit: m/s^2, min: 0, default: 9.80665, description: Uniform gravity}
  ascent.thrust:
    description: Thrust against time, joined by straight lines
    count: NTHRUST
    columns:
      time: {unit: s, min: 0, as: THRUST_TIME}
      thrust: {unit: N, min: 0}
    default: [[0, 450 kN], [100, 450 kN], [110, 150 kN], [200, 150 kN]]
  ascent.events:
    description: What happens when; the last is the cutoff
    count: NEVENT
    columns:
      time: {unit: s, above: 0, as: EVENT_TIME}
      action: {type: text, choices: [jettison, cutoff]}
      mass: {unit: kg, min: 0, default: 0, as: DROPPED, description: Mass that is jettisoned}
    default: [[105, jettison, 3000], [200, cutoff]]
  ascent.guidance: {type: text, choices: [gravity_turn, pitch_table], default: gravity_turn, description: How the thrust is pointed}
  ascent.kick_time: {unit: s, above: 0, default: 15, when: "ascent.guidance == 'gravity_turn'", description: End of the vertical rise}
  ascent.kick_angle: {unit: deg, min: 0, max: 45, default: 5, when: "ascent.guidance == 'gravity_turn'", description: Tilt of the velocity then}
  ascent.pitch:
    description: Angle of the thrust above the horizon
    when: "ascent.guidance == 'pitch_table'"
    count: NPITCH
    columns:
      time: {unit: s, min: 0, as: PITCH_TIME}
      pitch: {unit: deg, min: -90, max: 90}
checks:
  - {rule: "count(ascent.thrust) >= 2 and count(ascent.thrust) <= 100", message: The thrust curve needs 2 to 100 rows}
  - {rule: "increasing(ascent.thrust.time) and min(ascent.thrust.time) == 0", message: The times of the thrust curve must rise from 0}
  - {rule: "count(ascent.events) <= 100 and increasing(ascent.events.time)", message: There can be up to 100 events in order of time}
  - rule: "count(ascent.events.action == 'cutoff') == 1 and ascent.events[count(ascent.events)].action == 'cutoff'"
    message: The last event and no other must be the cutoff
  - {rule: "max(ascent.events.time) <= max(ascent.thrust.time)", message: The thrust curve ends before the cutoff}
  - {rule: "sum(ascent.events.mass) < ascent.mass", message: More is jettisoned than there is}
  - {rule: "count(ascent.thrust) == 0 or ascent.thrust[1].thrust > ascent.mass * ascent.gravity", message: The rocket is too heavy to lift off}
  - {rule: "ascent.kick_time < max(ascent.events.time)", message: The kick comes after the cutoff}
  - rule: "count(ascent.pitch) >= 1 and count(ascent.pitch) <= 100 and increasing(ascent.pitch.time)"
    message: The pitch table needs 1 to 100 rows in order of time
