import { code, didYouMean, listOf } from "../source/wording";

interface OptionTypes {
  string: string;
  number: number;
  boolean: boolean;
  "string[]": readonly string[];
}

export type OptionSpec = {
  [Type in keyof OptionTypes]: {
    readonly type: Type;
    readonly default: OptionTypes[Type];
    readonly description: string;
  };
}[keyof OptionTypes];

export type OptionSpecs = Readonly<Record<string, OptionSpec>>;

export type OptionValues<Specs extends OptionSpecs> = {
  readonly [Name in keyof Specs]: OptionTypes[Specs[Name]["type"]];
};

export const OPTION_TYPE_NAMES: Readonly<Record<keyof OptionTypes, string>> = {
  string: "a string",
  number: "a number",
  boolean: "true or false",
  "string[]": "a list of strings",
};

export function isStringList(value: unknown): value is string[] {
  return Array.isArray(value) && value.every((item) => typeof item === "string");
}

/** What is wrong with the given options, if anything. */
export function findOptionProblem(specs: OptionSpecs, given: Readonly<Record<string, unknown>>): string | undefined {
  const names = Object.keys(specs);
  for (const [name, value] of Object.entries(given)) {
    const type = Object.hasOwn(specs, name) ? specs[name]?.type : undefined;
    if (!type) {
      const known = names.length === 0 ? "The rule has no options." : `It has ${listOf(names.map(code), "and")}.`;
      return `There is no option ${code(name)}. ${didYouMean(name, names) ?? known}`;
    }
    const fits = type === "string[]" ? isStringList(value) : typeof value === type;
    if (!fits) return `The option ${code(name)} must be ${OPTION_TYPE_NAMES[type]}.`;
  }
  return undefined;
}

export function withDefaults(specs: OptionSpecs, given: Readonly<Record<string, unknown>>): OptionValues<OptionSpecs> {
  const defaults = Object.fromEntries(Object.entries(specs).map(([name, spec]) => [name, spec.default]));
  return { ...defaults, ...given } as OptionValues<OptionSpecs>;
}
