using Continuation.Differentiation;
using Continuation.Likelihood;
using Continuation.Models.Plugins;

namespace Continuation.Models;

/// <summary>What a mixture and competing risks share: two components, either of which can be a spike.</summary>
internal abstract class PairModel(string kind, string description, Parameter[] own, Component first, Component second)
    : DistributionModel(
        first.Model.IsSameAs(second.Model)
            ? $"{first.Model.Name}-{kind}"
            : $"{first.Model.Name}-{second.Model.Name}-{kind}",
        $"{description} of {first.Model.Name} and {second.Model.Name}",
        [.. own, .. first.Parameters, .. second.Parameters]
    )
{
    public override IReadOnlyList<Convention> Conventions => field ??= CombinedConventions.Of(own, first, second);

    protected Component First => first;

    protected Component Second => second;

    protected bool HasTwins { get; } = first.Model.IsSameAs(second.Model);

    /// <summary>The index of the component's parameter that is the smaller in the first of two twins.</summary>
    protected abstract int OrderedBy { get; }

    public override double[]? Relabel(ReadOnlySpan<double> p)
    {
        double[] one = first.Relabel(first.Own(p)) ?? [.. first.Own(p)];
        double[] other = second.Relabel(second.Own(p)) ?? [.. second.Own(p)];

        // A pair's own parameter is a weight, which goes with its component.
        double[] ordered =
            HasTwins && one[OrderedBy] > other[OrderedBy]
                ? [.. p[..own.Length].ToArray().Select(weight => 1 - weight), .. other, .. one]
                : [.. p[..own.Length], .. one, .. other];
        return p.SequenceEqual(ordered) ? null : ordered;
    }

    public override string? WhySpike(ReadOnlySpan<double> p, Sample sample)
    {
        (Distribution one, Distribution other) = (first.Member(p), second.Member(p));
        Func<Failure, double> logOdds = LogOdds(p, one, other);
        var rows = Failure.AllOf(sample).ConvertAll(row => (Row: row, Odds: Math.Exp(logOdds(row))));
        return Spikes.Judge(first.Model, one, other, rows.ConvertAll(e => (e.Row, e.Row.Count / (1 + (1 / e.Odds)))))
            ?? Spikes.Judge(second.Model, other, one, rows.ConvertAll(e => (e.Row, e.Row.Count / (1 + e.Odds))))
            ?? first.WhySpike(p, sample)
            ?? second.WhySpike(p, sample);
    }

    /// <summary>The lower (−1) or higher (1) of two ends of supports. It is a constant wherever it can be.</summary>
    protected static Real Extreme(int side, Real a, Real b)
    {
        static bool Is(Real end, double value) => end.IsConstant && end.Value == value;
        double farthest = side * double.PositiveInfinity;
        return Is(a, farthest) || Is(b, -farthest) ? a
            : Is(b, farthest) || Is(a, -farthest) ? b
            : Real.IfPositive(side * (a - b), a, b);
    }

    /// <summary>The log odds that a failure is the first component's.</summary>
    protected abstract Func<Failure, double> LogOdds(ReadOnlySpan<double> p, Distribution one, Distribution other);

    /// <summary>The limit in which one component is left, and the other's parameters have no effect.</summary>
    protected SimplerModel Alone(Component left, int freed, double end) =>
        new(left.Model, Parameters[freed].Name, simpler =>
        {
            double[] p = new double[Parameters.Count];
            Array.Fill(p, double.NaN);
            simpler.CopyTo(p.AsSpan(left.Offset));
            p[freed] = end;
            return p;
        });

    /// <summary>Starts in the order of the results, so that a fixed parameter belongs to the right component.</summary>
    protected IEnumerable<double[]> InOrder(IEnumerable<double[]> starts) => starts.Select(p => Relabel(p) ?? p);
}
