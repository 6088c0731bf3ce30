using Continuation.Runner.Output;

namespace Continuation.Runner.Commands;

/// <summary><c>models</c>: lists what can be fitted.</summary>
internal sealed class ModelsCommand : Verb
{
    private readonly ModelFlags modelFlags;
    private readonly OutputFlags outputFlags;

    public ModelsCommand()
        : base("models", "List the models, with their parameters and routes.")
    {
        modelFlags = new(this);
        outputFlags = new(this, hasReport: false);
    }

    public override string[] Examples => ["models", "models --plugin Burr.dll --format json"];

    public override ExitCode Run(Arguments arguments, Terminal terminal)
    {
        using Destination destination = outputFlags.Open(arguments, terminal, modelFlags.Plugins(arguments));
        destination.Write(new ModelList(modelFlags.Load(arguments, terminal).Models));
        destination.Commit();
        return ExitCode.Answer;
    }
}
