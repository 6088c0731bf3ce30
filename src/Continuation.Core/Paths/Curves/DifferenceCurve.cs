using Continuation.Numerics;

namespace Continuation.Paths;

/// <summary>A curve whose Jacobian comes from differences.</summary>
internal sealed class DifferenceCurve(int unknowns, ResidualFunction function, IReadOnlyList<string>? names) : Curve
{
    public override int Unknowns => unknowns;

    public override IReadOnlyList<string>? UnknownNames => names;

    public override bool TryEvaluate(ReadOnlySpan<double> point, Span<double> residuals, Span<double> jacobian) =>
        ForOneTrace([]).TryEvaluate(point, residuals, jacobian);

    internal override Curve ForOneTrace(IReadOnlyList<Bound> bounds) =>
        new JacobianCurve(unknowns, Differentiate(function, unknowns, unknowns - 1, bounds), names, null);

    /// <summary>Adds a Jacobian to a function, without calling it beyond the bounds. For one trace at a time.</summary>
    public static JacobianFunction Differentiate(
        ResidualFunction function,
        int unknowns,
        int equations,
        IReadOnlyList<Bound> bounds
    )
    {
        var differences = new Differences(function.Invoke, unknowns, equations, bounds.Count > 0 ? Allows : null);
        return (point, residuals, jacobian) => differences.TryDifferentiate(point, residuals, jacobian);

        bool Allows(int coordinate, double value)
        {
            for (int b = 0; b < bounds.Count; b++)
            {
                if (bounds[b].Coordinate == coordinate && (value < bounds[b].Lower || value > bounds[b].Upper))
                    return false;
            }

            return true;
        }
    }
}
