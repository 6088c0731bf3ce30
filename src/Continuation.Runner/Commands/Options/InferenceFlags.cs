using System.CommandLine;
using Continuation.Likelihood;
using Continuation.Models.Simulation;
using Continuation.Runner.Output;
using Continuation.Runner.Reports;

namespace Continuation.Runner.Commands;

/// <summary>
/// The options for known parameters and for intervals. Without a description there is no choice of interval.
/// </summary>
internal sealed class InferenceFlags(Verb verb, string? intervalDescription)
{
    private const string Kinds = "profile|wald|calibrated|bootstrap|none";

    private readonly Option<string[]> fix = verb.Flags("--fix", "name=value", "Hold a parameter at a known value.");
    private readonly Option<string>? interval = intervalDescription is null
        ? null
        : verb.Flag(
            "--interval",
            "KIND",
            $"{intervalDescription} KIND is profile, wald, calibrated (profile limits corrected by simulation, for "
                + "small samples), bootstrap or none. Default: profile, or bootstrap for a method with no likelihood."
        );

    private readonly Option<string> level = verb.Flag("--level", "L", "The confidence level. Default: 0.95.");
    private readonly Option<string> side = verb.Flag(
        "--side",
        "lower|upper|both",
        "Give one limit, with the whole level. Default: both."
    );

    private readonly Option<string>? replicates = intervalDescription is null
        ? null
        : verb.Flag("--replicates", "R", "The samples behind a calibrated or bootstrap limit. Default: 2000.");

    private readonly Option<string>? seed = intervalDescription is null
        ? null
        : verb.Flag("--seed", "S", "Their seed, which settles the limits on any number of threads. Default: 1.");

    public Dictionary<string, double> Fixed(Arguments arguments, IReadOnlyList<ILikelihoodModel> models)
    {
        Dictionary<string, double> known = arguments.Assignments(fix);
        NameLookup.RequireParameters(models, known.Keys);
        return known;
    }

    public bool IsAsked(Arguments arguments) =>
        FirstGiven(arguments, level, side, interval, replicates, seed) is not null;

    /// <param name="arguments">The arguments.</param>
    /// <param name="estimator">The estimator, if not maximum likelihood.</param>
    /// <param name="isModified">Whether it is Harter and Moore's modified procedure.</param>
    public IntervalPlan Intervals(Arguments arguments, Estimator? estimator = null, bool isModified = false)
    {
        var plan = new IntervalPlan(
            Method(arguments, estimator ?? Estimator.MaximumLikelihood),
            arguments.Probability(level) ?? ReportOptions.DefaultLevel,
            Enum.Parse<IntervalSide>(arguments.Choice(side, "lower", "upper", "both") ?? "both", ignoreCase: true)
        );
        if (plan is { Side: not IntervalSide.Both, Level: < 0.5 })
            throw new UsageException($"With --side {Words.Kebab(plan.Side)}, --level must be at least 0.5.");
        if (plan.Method is not (IntervalMethod.Calibrated or IntervalMethod.Bootstrap))
        {
            return FirstGiven(arguments, replicates, seed) is { } idle
                ? throw new UsageException($"{idle.Name} is for --interval calibrated or bootstrap.")
                : plan;
        }

        return isModified
            ? throw new UsageException(
                $"--interval {Words.Kebab(plan.Method)} cannot repeat --method modified on its samples. "
                    + "Use --method spacings, or --interval profile."
            )
            : plan with
            {
                Simulation = Simulation(arguments, plan),
            };
    }

    private static Option? FirstGiven(Arguments arguments, params Option?[] options) =>
        Array.Find(options, option => option is not null && arguments.Has(option));

    private IntervalMethod Method(Arguments arguments, Estimator estimator)
    {
        if (interval is null || arguments.Choice(interval, Kinds.Split('|')) is not { } name)
            return estimator.HasLikelihood ? IntervalMethod.Profile : IntervalMethod.Bootstrap;
        IntervalMethod method = Enum.Parse<IntervalMethod>(name, ignoreCase: true);
        return estimator.HasLikelihood || method is IntervalMethod.Bootstrap or IntervalMethod.None
            ? method
            : throw new UsageException(
                $"--interval {name} needs a likelihood, which an estimate by {estimator.Description} does not "
                    + "maximise. Use --interval bootstrap."
            );
    }

    private BootstrapOptions Simulation(Arguments arguments, IntervalPlan plan)
    {
        var options = new BootstrapOptions { Level = plan.Level, Side = plan.Side };
        options = options with
        {
            Replicates = (int?)arguments.Whole(replicates!, 1, BootstrapOptions.MaximumReplicates)
                ?? options.Replicates,
            Seed = arguments.Whole(seed!, long.MinValue, long.MaxValue) ?? options.Seed,
        };
        return options.Replicates >= options.LeastReplicates
            ? options
            : throw new UsageException(
                $"Limits at {NumberText.Percent(plan.Level)} need --replicates of at least {options.LeastReplicates}, "
                    + "and ten times that to be steady."
            );
    }
}
