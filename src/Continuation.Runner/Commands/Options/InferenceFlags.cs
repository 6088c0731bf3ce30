using System.CommandLine;
using Continuation.Likelihood;
using Continuation.Runner.Output;
using Continuation.Runner.Reports;

namespace Continuation.Runner.Commands;

/// <summary>
/// The options for known parameters and for intervals. Without a description there is no choice of interval.
/// </summary>
internal sealed class InferenceFlags(Verb verb, string? intervalDescription)
{
    private readonly Option<string[]> fix = verb.Flags("--fix", "name=value", "Hold a parameter at a known value.");
    private readonly Option<string>? interval = intervalDescription is null
        ? null
        : verb.Flag("--interval", "profile|wald", intervalDescription);

    private readonly Option<string> level = verb.Flag("--level", "L", "The confidence level. Default: 0.95.");
    private readonly Option<string> side = verb.Flag(
        "--side",
        "lower|upper|both",
        "Give one limit, with the whole level. Default: both."
    );

    public Dictionary<string, double> Fixed(Arguments arguments, IReadOnlyList<ILikelihoodModel> models)
    {
        Dictionary<string, double> known = arguments.Assignments(fix);
        NameLookup.RequireParameters(models, known.Keys);
        return known;
    }

    public bool IsAsked(Arguments arguments) =>
        arguments.Has(level) || arguments.Has(side) || (interval is not null && arguments.Has(interval));

    public IntervalPlan Intervals(Arguments arguments)
    {
        var plan = new IntervalPlan(
            interval is not null && arguments.Choice(interval, "profile", "wald") == "wald",
            arguments.Probability(level) ?? ReportOptions.DefaultLevel,
            Enum.Parse<IntervalSide>(arguments.Choice(side, "lower", "upper", "both") ?? "both", ignoreCase: true)
        );
        return plan is { Side: not IntervalSide.Both, Level: < 0.5 }
            ? throw new UsageException($"With --side {Words.Kebab(plan.Side)}, --level must be at least 0.5.")
            : plan;
    }
}
