using System.CommandLine;
using System.CommandLine.Help;
using System.Reflection;
using System.Text;
using Continuation.Runner.Input;
using Continuation.Runner.Output;

namespace Continuation.Runner.Commands;

/// <summary>Parses the arguments, and runs the command or prints the help that they ask for.</summary>
internal sealed class CommandTree : Command
{
    private readonly HelpOption help = new();
    private readonly Option<bool> version = new("--version")
    {
        Description = "Show the version and the linear-algebra provider.",
    };

    public CommandTree()
        : base("continuation", "Fits distributions by maximum likelihood, with no starting values.")
    {
        Add(help);
        Add(version);
        Add(new FitCommand());
        Add(new PredictCommand());
        Add(new ProfileCommand());
        Add(new SimulateCommand());
        Add(new TraceCommand());
        Add(new InspectCommand());
        Add(new ModelsCommand());
    }

    private static string Release =>
        typeof(CommandTree).Assembly.GetCustomAttribute<AssemblyInformationalVersionAttribute>()!.InformationalVersion;

    public ExitCode Run(string[] args, Terminal terminal)
    {
        if (args is ["help", .. var topic])
            args = [.. topic, "--help"];
        if (args is [[not '-', ..] word, ..] && !Subcommands.Any(command => command.Name == word))
            throw Suggestion.Unknown("command", word, Subcommands.Select(command => command.Name));

        // A file may be called @results.csv, so response files are off.
        ParseResult parsed = Parse(args, new() { ResponseFileTokenReplacer = null, EnablePosixBundling = false });
        var verb = parsed.CommandResult.Command as Verb;
        if (parsed.GetResult(help) is not null)
            return Print(terminal, Help(parsed, verb));
        if (parsed.GetResult(version) is { Implicit: false })
            return Print(terminal, Version());
        RefuseUnknownOptions(parsed, args);
        if (verb is null)
            throw new UsageException(
                $"Give a command: {string.Join(", ", Subcommands.Select(c => c.Name))}. See continuation --help."
            );
        if (verb.Arguments is [var file] && parsed.GetResult(file) is not { Tokens.Count: > 0 })
            throw new UsageException(
                $"{verb.Name} needs {file.Name}, or - for standard input. See continuation {verb.Name} --help."
            );
        if (parsed.Errors.Count > 0)
            throw new UsageException($"{parsed.Errors[0].Message} See continuation {verb.Name} --help.");
        return verb.Run(new Arguments(parsed), terminal);
    }

    // The parser would take a mistyped option for the file, and complain of the real file.
    private static void RefuseUnknownOptions(ParseResult parsed, string[] args)
    {
        Command command = parsed.CommandResult.Command;
        foreach (string arg in args.TakeWhile(arg => arg != "--"))
        {
            string name = arg.Split('=', ':')[0];
            if (arg is ['-', '-', ..] && !command.Options.Any(option => option.Name == name))
            {
                string hint = Suggestion.For(name, command.Options.Select(option => option.Name));
                throw new UsageException(
                    $"{command.Name} has no option {InputMessages.Quote(name)}.{hint} See --help."
                );
            }
        }
    }

    private static string Version() =>
        $"continuation {Release}\n" + $"Linear algebra: {LinearAlgebra.DenseSolver.ProviderName}\n";

    private static ExitCode Print(Terminal terminal, string text)
    {
        terminal.Output.Write(Encoding.UTF8.GetBytes(text));
        return ExitCode.Answer;
    }

    private string Help(ParseResult parsed, Verb? verb)
    {
        using var text = new StringWriter();
        (verb as DataVerb)?.ListOwnOptionsFirst();
        parsed.InvocationConfiguration.Output = text;
        ((HelpAction)help.Action!).Invoke(parsed);
        IEnumerable<string> examples = verb?.Examples
            ?? Subcommands.Cast<Verb>().Select(command => command.Examples[0]);
        return $"{text.ToString().TrimEnd()}\n\nExamples:\n"
            + string.Concat(examples.Select(example => $"  continuation {example}\n"));
    }
}
