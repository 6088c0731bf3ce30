using Continuation.LinearAlgebra;

namespace Continuation.Likelihood;

/// <summary>
/// A surface plus a penalty P(θ), whose exact derivatives reach the working coordinates by the chain rule. The rules
/// for ending a path early were proved for the plain likelihood, and are dropped.
/// </summary>
internal sealed class PenalizedSurface(PenalizedProblem problem, LikelihoodSurface plain) : LikelihoodSurface
{
    private readonly int count = problem.Penalized.Count;
    private readonly double[] own = new double[problem.Parameters.Count];
    private readonly double[] slopes = new double[problem.Penalized.Count];
    private readonly double[] curvatures = new double[problem.Penalized.Count * problem.Penalized.Count];
    private readonly PointFunction?[] parameters = new PointFunction?[problem.Penalized.Count];

    // ∂θ/∂u by rows, and one θ's second derivatives.
    private readonly double[] jacobian = new double[problem.Penalized.Count * plain.Dimension];
    private readonly double[] bend = new double[plain.Dimension * plain.Dimension];

    public LikelihoodSurface Plain => plain;

    public override int Dimension => plain.Dimension;

    public override Frame Frame => plain.Frame;

    public override bool IsStiff => plain.IsStiff;

    public override IReadOnlyList<int> ShapeCoordinates => plain.ShapeCoordinates;

    public override Func<ReadOnlySpan<double>, double>? LoneEndpoint => plain.LoneEndpoint;

    public override TailFunction? Tail => plain.Tail;

    public override bool TryEvaluate(
        ReadOnlySpan<double> point,
        out double value,
        Span<double> gradient,
        Span<double> hessian
    )
    {
        plain.GetParameters(point, Frame.Identity, own);
        double penalty = problem.Penalty.Evaluate(problem.ToPenalized(own), slopes, curvatures);
        value = double.NegativeInfinity;
        if (!double.IsFinite(penalty) || !plain.TryEvaluate(point, out value, gradient, hessian))
            return false;
        Cancelled = plain.Cancelled;
        value += penalty;
        if (!TryAddSlopes(point, gradient, hessian))
            return false;
        AddCurvatures(hessian);
        return true;
    }

    public override void GetParameters(ReadOnlySpan<double> point, Frame frame, Span<double> parameters) =>
        plain.GetParameters(point, frame, parameters);

    public override void GetScales(ReadOnlySpan<double> point, Span<double> scales) => plain.GetScales(point, scales);

    public override bool TryGetStart(Span<double> point) => plain.TryGetStart(point);

    public override IReadOnlyList<double[]> GetFurtherStarts() => plain.GetFurtherStarts();

    public override string? WhySpike(ReadOnlySpan<double> point) => plain.WhySpike(point);

    public override bool Relabel(Span<double> point) => plain.Relabel(point);

    public override bool HasBoundary(Boundary boundary) => plain.HasBoundary(boundary);

    public override string? GetIrregularity(ReadOnlySpan<double> point) => plain.GetIrregularity(point);

    public override Edge Locate(ReadOnlySpan<double> point) =>
        plain.Locate(point) is var edge && edge.Heading != 0 ? default : edge;

    // Adds Σ Pᵢ∇θᵢ and Σ Pᵢ∇²θᵢ, for the parameters that the penalty depends on.
    private bool TryAddSlopes(ReadOnlySpan<double> point, Span<double> gradient, Span<double> hessian)
    {
        Array.Clear(jacobian);
        for (int i = 0; i < count; i++)
        {
            if (slopes[i] == 0 && Rows.Largest(curvatures.AsSpan(i * count, count)) == 0)
                continue;
            Span<double> row = jacobian.AsSpan(i * Dimension, Dimension);
            if (double.IsNaN(Parameter(i).Differentiate(point, row, bend)))
                return false;
            double stretch = Frame.Stretch(problem.Penalized[i].Kind);
            Rows.Multiply(row, stretch);
            Rows.AddMultiple(gradient[..Dimension], row, slopes[i]);
            Rows.AddMultiple(hessian[..bend.Length], bend, slopes[i] * stretch);
        }

        return true;
    }

    // Adds Σ Pᵢⱼ∇θᵢ∇θⱼᵀ.
    private void AddCurvatures(Span<double> hessian)
    {
        int size = Dimension;
        for (int k = 0; k < curvatures.Length; k++)
        {
            ReadOnlySpan<double> first = jacobian.AsSpan(k / count * size, size);
            for (int a = 0; curvatures[k] != 0 && a < size; a++)
            {
                if (first[a] != 0)
                    Rows.AddMultiple(
                        hessian.Slice(a * size, size),
                        jacobian.AsSpan(k % count * size),
                        curvatures[k] * first[a]
                    );
            }
        }
    }

    private PointFunction Parameter(int index) =>
        parameters[index] ??= PointFunction.OfParameters(problem, plain, values => problem.ToPenalized(values)[index]);
}
