import type { Coolant, Milling } from '../../formats/gcode.ts';
import type { OutlineRow } from '../../kernels/outline/loop.ts';

type UncutRow = Readonly<Record<'loop' | 'x' | 'y' | 'miss' | 'length', number>>;

export interface NcInputs {
  readonly 'nc.outline': readonly OutlineRow[];
  readonly 'nc.tool_radius': number;
  readonly 'nc.side': 'outside' | 'inside';
  readonly 'nc.direction': 'climb' | 'conventional' | 'clockwise' | 'counterclockwise';
  readonly 'nc.start_x': number | null;
  readonly 'nc.start_y': number | null;
  readonly 'nc.lead_radius': number | null;
  readonly 'nc.tolerance': number;
  readonly 'nc.depth': number;
  readonly 'nc.depth_per_pass': number;
  readonly 'nc.safe_height': number;
  readonly 'nc.feed': number;
  readonly 'nc.plunge_feed': number;
  readonly 'nc.spindle_speed': number;
  readonly 'nc.coolant': Coolant;
  readonly 'nc.units': Milling['units'];
}

export interface NcOutputs {
  readonly 'nc.paths': number;
  readonly 'nc.passes': number;
  readonly 'nc.path_length': number;
  readonly 'nc.cutting_time': number;
  readonly 'nc.uncut_length': number;
  readonly 'nc.uncut': readonly UncutRow[];
  readonly 'nc.gcode': readonly string[];
  readonly 'nc.cinap': readonly string[];
}
