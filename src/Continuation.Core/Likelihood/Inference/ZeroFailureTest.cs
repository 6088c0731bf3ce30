using Continuation.Numerics;
using static System.FormattableString;

namespace Continuation.Likelihood;

/// <summary>
/// A life test in which no unit failed, under an <see cref="OrderedFamily"/> (Weibayes). It rules out the members under
/// which all units would survive less often than a limit may be wrong. That is exact, and needs no χ².
/// </summary>
internal sealed class ZeroFailureTest
{
    public const string NoMaximum =
        "No unit has failed, so it keeps climbing as the distribution moves beyond the sample. "
        + "The test still gives exact limits on one side (Weibayes).";

    // A quantity is followed from the limiting member through this many others, ever more widely spaced.
    private const int Probes = 40;
    private const double FirstProbe = 0.01;
    private const double ProbeGrowth = 1.3;

    // A root that misses the log probability by more than this is only where the parameters overflow.
    private const double OnLevel = 1e-3;

    // Changes below this share of a value are rounding.
    private const double Rounding = 1e-9;

    private readonly FixedProblem problem;
    private readonly OrderedFamily family;
    private readonly ObservationGroup survivors;

    private ZeroFailureTest(FixedProblem problem, OrderedFamily family, ObservationGroup survivors)
    {
        this.problem = problem;
        this.family = family;
        this.survivors = survivors;
    }

    public LikelihoodProblem Problem => problem;

    /// <summary>Null unless every unit survived, and the fixed parameters leave one scale or location.</summary>
    public static ZeroFailureTest? Of(ILikelihoodModel model, Sample sample, FitOptions options)
    {
        if (!double.IsInfinity(sample.LowerEndpointLimit) || model.IsDiscrete)
            return null;
        var problem = new FixedProblem(new SampleProblem(model, sample, options.Threads), options.Fixed);
        return OrderedFamily.Of(problem, sample.Maximum) is { } family
            ? new(problem, family, sample.RightCensored)
            : null;
    }

    public ConfidenceInterval Interval(Quantity quantity, Confidence confidence)
    {
        if (
            problem.Held.FirstOrDefault(held =>
                quantity.Kind == QuantityKind.Parameter && held.Name == quantity.Name
            ) is
            { } known
        )
            return confidence.Interval(known.Value, _ => new(LimitKind.Fixed, known.Value));
        double least = MonotoneRoot.Find(position => LogSurvival(position) - Math.Log(confidence.Tail), 0, 1);
        if (!(Math.Abs(LogSurvival(least) - Math.Log(confidence.Tail)) < OnLevel))
            return Neither(LimitKind.NeverDrops, "The test rules out no distribution within the range of numbers.");
        double limit = ValueAt(quantity, least);
        if (!double.IsFinite(limit))
            return Neither(LimitKind.NoEstimate, $"In this model {quantity.InWords} is not finite.");

        double[] beyond =
        [
            .. Enumerable
                .Range(0, Probes)
                .Select(i => ValueAt(quantity, least + (FirstProbe * Math.Pow(ProbeGrowth, i)))),
        ];
        bool Passes(int heading) =>
            Array.Exists(beyond, value => heading * (value - limit) > Rounding * Math.Abs(limit));
        if (Passes(-1) && Passes(1))
            return Neither(
                LimitKind.NotRegular,
                $"As the distribution moves, {quantity.InWords} both rises and falls, so the test gives it no limit."
            );
        if (!Passes(-1) && !Passes(1))
            return confidence.Interval(limit, _ => new(LimitKind.Fixed, limit));
        return confidence.Interval(
            null,
            heading => Passes(heading) ? Open(heading) : new(LimitKind.Found, limit),
            Invariant($"With no failure, a limit is where all units survive with probability {confidence.Tail:G6}.")
        );

        ConfidenceInterval Neither(LimitKind kind, string reason) =>
            confidence.Interval(null, _ => new(kind, Reason: reason));
    }

    private static Limit Open(int heading) =>
        new(LimitKind.NeverDrops, Reason: $"Only a failure could give {(heading < 0 ? "a lower" : "an upper")} limit.");

    private double LogSurvival(double position)
    {
        if (family.MemberAt(position) is not { } member)
            return double.NaN;
        double sum = 0;
        for (int i = 0; i < survivors.Length; i++)
            sum += survivors.Counts[i] * member.LogSurvival(survivors.Values[i]);
        return sum;
    }

    private double ValueAt(Quantity quantity, double position) =>
        family.MemberAt(position) is not { } member ? double.NaN
        : quantity.Kind == QuantityKind.Parameter
            ? NamedParameter.Find(problem, quantity.Name)!.From(family.ParametersAt(position))
        : quantity.Kind == QuantityKind.Function ? quantity.FunctionOn(null, family.ParametersAt(position))
        : quantity.ValueIn(member);
}
