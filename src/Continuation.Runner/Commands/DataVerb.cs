using System.CommandLine;
using Continuation.Likelihood;
using Continuation.Runner.Output;

namespace Continuation.Runner.Commands;

/// <summary>A command that reads a data file and answers each of its groups.</summary>
internal abstract class DataVerb : Verb
{
    private readonly DataFlags dataFlags;
    private readonly ModelFlags modelFlags;
    private readonly OutputFlags outputFlags;
    private readonly Option[] shared;

    protected DataVerb(string name, string description)
        : base(name, description)
    {
        outputFlags = new(this, hasReport: true);
        dataFlags = new(this);
        modelFlags = new(this);
        shared = [.. Options];
    }

    /// <summary>Moves the options that all such commands share to the end, for the help.</summary>
    public void ListOwnOptionsFirst()
    {
        foreach (Option option in shared)
        {
            Options.Remove(option);
            Options.Add(option);
        }
    }

    public sealed override ExitCode Run(Arguments arguments, Terminal terminal)
    {
        string[] inputs = [dataFlags.Path(arguments), .. modelFlags.Plugins(arguments)];
        using Destination destination = outputFlags.Open(arguments, terminal, inputs);
        var setting = new Setting(
            new(modelFlags.Load(arguments, terminal), dataFlags.HasZeroMass(arguments)),
            destination.Format,
            destination.WantsReport,
            dataFlags.HasGroups(arguments)
        );
        return Plan(arguments, setting)
            .Run(
                listener => dataFlags.Read(arguments, terminal, listener),
                modelFlags.Threads(arguments),
                destination,
                terminal
            );
    }

    /// <summary>The models that <c>--model</c> names, and whether they are those of the default comparison.</summary>
    protected static (IReadOnlyList<ILikelihoodModel> Models, bool IsAll) ChooseModels(string[] names, Setting setting)
    {
        bool isAll = names.Length == 0 || names.Contains("all", StringComparer.OrdinalIgnoreCase);
        if (isAll && names.Length > 1)
            throw new UsageException("--model takes either all or a list of models.");
        IReadOnlyList<ILikelihoodModel> models = isAll
            ? setting.Catalog.Models
            : [.. names.Select(setting.Catalog.Require).Distinct()];
        return (models, isAll);
    }

    /// <summary>Checks the command's own options, before any data are read.</summary>
    protected abstract GroupRun Plan(Arguments arguments, Setting setting);

    protected sealed record Setting(ModelChoice Catalog, Format Format, bool HasReport, bool HasGroups);
}
