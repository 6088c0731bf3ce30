using Continuation.Differentiation;
using Continuation.Likelihood;

namespace Continuation.Core.Tests.Likelihood;

/// <summary>A surface given by a formula in its coordinates, which are also its parameters and have scale 1.</summary>
internal sealed class FormulaSurface(int dimension, Func<Real[], Real> formula) : LikelihoodSurface
{
    private readonly SumFormula recorded = SumFormula.Record(1, dimension, 0, (_, v, _) => formula(v.ToArray()));

    public override int Dimension => dimension;

    public Func<double[], Edge> Edges { get; init; } = _ => default;

    public static Objective Of(int dimension, Func<Real[], Real> formula) =>
        new(new FormulaSurface(dimension, formula), default);

    /// <summary>The same, with kinks declared at these values of the first coordinate.</summary>
    public static Objective WithKinks(int dimension, Func<Real[], Real> formula, params double[] places)
    {
        var surface = new FormulaSurface(dimension, formula);
        return new(surface, default)
        {
            Kinks = [new(PointFunction.OfCoordinate(surface, 0), places) { End = 2 * places[^1] }],
        };
    }

    public override bool TryEvaluate(
        ReadOnlySpan<double> point,
        out double value,
        Span<double> gradient,
        Span<double> hessian
    )
    {
        value = 0;
        gradient.Clear();
        hessian.Clear();
        recorded.Accumulate([0], [], [1], point, [], ref value, gradient, hessian);
        return double.IsFinite(value);
    }

    public override void GetParameters(ReadOnlySpan<double> point, Frame frame, Span<double> parameters) =>
        point.CopyTo(parameters);

    public override void GetScales(ReadOnlySpan<double> point, Span<double> scales) => scales.Fill(1);

    public override Edge Locate(ReadOnlySpan<double> point) => Edges(point.ToArray());
}
