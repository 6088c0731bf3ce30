namespace Continuation.Paths;

/// <summary>A curve whose Jacobian comes from differences.</summary>
internal sealed class DifferenceCurve(int unknowns, ResidualFunction function, IReadOnlyList<string>? names) : Curve
{
    public override int Unknowns => unknowns;

    public override IReadOnlyList<string>? UnknownNames => names;

    public override bool TryEvaluate(ReadOnlySpan<double> point, Span<double> residuals, Span<double> jacobian) =>
        ForOneTrace([]).TryEvaluate(point, residuals, jacobian);

    internal override Curve ForOneTrace(IReadOnlyList<Bound> bounds) =>
        new JacobianCurve(unknowns, new Differences(function, unknowns, unknowns - 1, bounds).Evaluate, names, null);
}
