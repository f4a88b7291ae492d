import { append } from "../source/collections";
import { lastIndexAtMost } from "../source/range";
import type { Token } from "../source/token";
import { UNKNOWN, UNSET, type Value } from "../syntax/expand";
import type { PairInstruction } from "../syntax/nodes";

export interface Variable {
  readonly name: string;
  readonly kind: "ARG" | "ENV" | "predefined";
  readonly value: Value;
  /** Absent for a predefined variable. */
  readonly declaration?: { readonly instruction: PairInstruction; readonly key: Token };
  /** The global argument that an `ARG` in a stage declares again. */
  readonly global?: Variable;
  /** The variable of the same name that this one replaces. */
  readonly previous?: Variable;
  /** The earliest of the variables that it replaces. */
  readonly first?: Variable;
  /** For an ARG: the ENV of the same name that it hides during the build, and that the container still gets. */
  readonly hiddenEnv?: Variable;
}

interface Entry {
  readonly time: number;
  readonly variable: Variable;
}

/** The variables that one stage declares. Scopes share it, so a scope costs nothing to keep. */
class Layer {
  readonly byName = new Map<string, Entry[]>();
  readonly inOrder: Variable[] = [];
  readonly inherited = new Map<string, Variable | undefined>();

  constructor(
    readonly parent: Scope | undefined,
    readonly complete: boolean,
    /** Every name in any related layer, which spares a search through them all. */
    readonly names: Set<string>,
  ) {}
}

/** The variables visible at one place in the file. */
export class Scope {
  readonly #layer: Layer;
  readonly #time: number;

  private constructor(layer: Layer, time: number) {
    this.#layer = layer;
    this.#time = time;
  }

  /** `complete` says that no variable exists besides those that get declared. */
  static empty(complete: boolean): Scope {
    return new Scope(new Layer(undefined, complete, new Set()), 0);
  }

  /** False when the base image may define more variables. */
  get complete(): boolean {
    return this.#layer.complete;
  }

  /** A scope that starts with these variables and then goes its own way. */
  branch(complete: boolean = this.complete): Scope {
    return new Scope(new Layer(this, complete, this.#layer.names), 0);
  }

  /** Only for the newest scope of a branch. */
  with(variable: Variable): Scope {
    const time = this.#layer.inOrder.push(variable);
    this.#layer.names.add(variable.name);
    append(this.#layer.byName, variable.name, { time, variable });
    return new Scope(this.#layer, time);
  }

  get(name: string): Variable | undefined {
    let found = this.#own(name);
    if (found || !this.#layer.names.has(name)) return found;
    let layer = this.#layer;
    while (!found && layer.parent && !layer.inherited.has(name)) {
      found = layer.parent.#own(name);
      layer = layer.parent.#layer;
    }
    found ??= layer.inherited.get(name);
    this.#layer.inherited.set(name, found);
    return found;
  }

  value(name: string): Value {
    return this.get(name)?.value ?? (this.complete ? UNSET : UNKNOWN);
  }

  /** The visible variables, newest first, from at most `limit` declarations. */
  variables(limit = Infinity): Variable[] {
    const found = new Map<string, Variable>();
    for (
      let [scope, steps]: [Scope | undefined, number] = [this, 0];
      scope && steps++ < limit;
      scope = scope.#layer.parent
    ) {
      for (
        let index = scope.#time - 1, variable;
        (variable = scope.#layer.inOrder[index]) && steps++ < limit;
        index--
      ) {
        if (!found.has(variable.name)) found.set(variable.name, variable);
      }
    }
    return [...found.values()];
  }

  #own(name: string): Variable | undefined {
    const entries = this.#layer.byName.get(name);
    return entries?.[lastIndexAtMost(entries, this.#time, (entry) => entry.time)]?.variable;
  }
}
