using Continuation.Models;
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
        ModelCatalog catalog = modelFlags.Load(arguments, terminal);
        destination.Write(new ModelList([.. catalog.Models, .. catalog.Combinations]));
        destination.Commit();
        return ExitCode.Answer;
    }
}
