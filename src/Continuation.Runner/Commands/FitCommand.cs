using System.CommandLine;
using Continuation.Likelihood;
using Continuation.Models;
using Continuation.Runner.Input;
using Continuation.Runner.Output;

namespace Continuation.Runner.Commands;

/// <summary><c>fit</c>: estimates for each group and model.</summary>
internal sealed class FitCommand : Verb
{
    private readonly Option<string[]> model;
    private readonly Option<string[]> fix;
    private readonly DataFlags dataFlags;
    private readonly ModelFlags modelFlags;
    private readonly OutputFlags outputFlags;

    public FitCommand()
        : base("fit", "Fit a model, or compare all that suit the data.")
    {
        model = Flags("--model", "M,M...|all", "The models to fit. Default: all that suit the data.");
        fix = Flags("--fix", "name=value", "Hold a parameter at a known value.");
        (dataFlags, modelFlags, outputFlags) = (new(this, hasGroups: true), new(this), new(this, hasReport: true));
    }

    public override string[] Examples =>
    [
        "fit results.xlsx --report fit.html",
        "fit lives.csv --model weibull --column hours --status failed --interval profile",
        "fit floods.csv --model gev,gumbel --column flow --by station --format csv",
        "fit lives.csv --model lognormal3 --fix threshold=100",
    ];

    public override ExitCode Run(Arguments arguments, Terminal terminal)
    {
        FitPlan plan = Plan(arguments);
        using Destination destination = outputFlags.Open(arguments, terminal, [dataFlags.Path(arguments), .. modelFlags.Plugins(arguments)]);
        DataSet data = dataFlags.Read(arguments, terminal);
        return new FitRun(plan, data, destination, terminal).Run(modelFlags.Threads(arguments));
    }

    private FitPlan Plan(Arguments arguments)
    {
        ModelCatalog catalog = modelFlags.Load(arguments);
        string[] names = arguments.List(model);
        bool isAll = names.Length == 0 || names.Contains("all", StringComparer.OrdinalIgnoreCase);
        if (isAll && names.Length > 1)
            throw new UsageException("--model takes either all or a list of models.");
        IReadOnlyList<ILikelihoodModel> models = isAll ? catalog.Models : [.. names.Select(catalog.Require).Distinct()];
        Dictionary<string, double> known = arguments.Assignments(fix);
        Names.RequireParameters(models, known.Keys);
        return new(models, isAll, known);
    }
}
