import type { Argument, Command, Option } from 'commander';

export interface Input {
  isRequired: boolean;
  /** 'one', 'many', or for a switch 'none'. */
  values: string;
  choices?: string[];
  default?: unknown;
}

/** By the whole command, such as `terrain fetch`, and then by flag or by an argument's position. */
export type Commands = Record<string, Record<string, Input>>;

function inputOf(given: Argument | Option, isRequired: boolean, takesValue: boolean): Input {
  const values = given.variadic ? 'many' : takesValue ? 'one' : 'none';
  return { isRequired, values, choices: given.argChoices, default: given.defaultValue };
}

export function commandsOf(command: Command, name = command.name()): Commands {
  const inputs = [
    ...command.registeredArguments.map((each, index) => [`argument ${index + 1}`, inputOf(each, each.required, true)]),
    ...command.options.flatMap((each) =>
      [each.long, each.short].flatMap((flag) => (flag ? [[flag, inputOf(each, each.mandatory, each.required)]] : [])),
    ),
  ];
  return Object.assign(
    { [name]: Object.fromEntries(inputs) },
    ...command.commands.map((child) => commandsOf(child, `${name} ${child.name()}`)),
  );
}

/** What a script written against the released commands would run into. */
export function commandBreaks(released: Commands, present: Commands): string[] {
  return Object.entries(released).flatMap(([command, inputs]) => {
    if (!present[command]) return [`${command} is gone`];
    const changes = Object.entries(inputs).flatMap(([name, before]) => {
      const now = present[command][name];
      if (!now) return [`${name} is gone`];
      const lostChoice =
        now.choices && (!before.choices || before.choices.some((each) => !now.choices!.includes(each)));
      return [
        ...(now.values === before.values ? [] : [`${name} takes other values`]),
        ...(now.default === before.default ? [] : [`${name} has another default`]),
        ...(lostChoice ? [`${name} lost a choice`] : []),
      ];
    });
    const demands = Object.entries(present[command])
      .filter(([name, { isRequired }]) => isRequired && !inputs[name]?.isRequired)
      .map(([name]) => `${name} is now required`);
    return [...changes, ...demands].map((text) => `${command}: ${text}`);
  });
}
