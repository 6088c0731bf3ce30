using System.CommandLine;
using Continuation.Runner.Output;

namespace Continuation.Runner.Commands;

/// <summary>One of the tool's commands.</summary>
internal abstract class Verb(string name, string description) : Command(name, description)
{
    /// <summary>Command lines for the help, without the tool's name.</summary>
    public abstract string[] Examples { get; }

    public abstract ExitCode Run(Arguments arguments, Terminal terminal);

    /// <summary>Adds an option. Its value stays text, because the parser's conversions follow the locale.</summary>
    public Option<string> Flag(string name, string value, string description) =>
        Added(new Option<string>(name) { HelpName = value, Description = description });

    /// <summary>Adds an option that may be given more than once.</summary>
    public Option<string[]> Flags(string name, string value, string description) =>
        Added(new Option<string[]>(name) { HelpName = value, Description = description });

    public Option<bool> Switch(string name, string description) =>
        Added(new Option<bool>(name) { Description = description, Arity = ArgumentArity.Zero });

    public Argument<string> FileArgument(string name, string description)
    {
        var argument = new Argument<string>(name) { Description = description };
        Add(argument);
        return argument;
    }

    private T Added<T>(T option)
        where T : Option
    {
        Add(option);
        return option;
    }
}
