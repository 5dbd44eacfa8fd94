import * as z from 'zod/mini';
import { parseYaml, type YamlFile } from '../formats/yaml.ts';

const keys = {
  description: z.optional(z.string()),
  input: z.optional(z.string()),
  output: z.optional(z.string()),
  builtin: z.string(),
};
const schema = z.strictObject(keys);

export type ApplicationFile = YamlFile<z.infer<typeof schema>>;

export function parseApplication(source: string, file: string): ApplicationFile {
  return parseYaml(source, file, schema, Object.keys(keys));
}
