using Continuation.LinearAlgebra;

namespace Continuation.Likelihood;

/// <summary>The surface of a formula. Its parts are added in order, so the number of threads changes no bit.</summary>
internal sealed class FormulaSurface(FormulaLikelihood likelihood, int threads) : LikelihoodSurface
{
    // A logarithm beyond this is of a number past 1e100, whose cube would overflow in a derivative.
    private const double FarthestLogarithm = 230;

    // The spacing of doubles, as a share of their size.
    private const double Precision = 2.2e-16;

    // A scale may be this many times the length that the latest curvature suggests.
    private const double LongestScale = 4;

    // The start can be wrong by any factor, as a deviation of 1 is for values of 1e-9, and so can its scales.
    private readonly double[] longestScales = [.. likelihood.Ranges.Select(_ => double.PositiveInfinity)];

    // The value, the gradient and the Hessian of each part.
    private double[]? terms;

    public override int Dimension => likelihood.Ranges.Length;

    /// <summary>The start in working coordinates, or null.</summary>
    public double[]? Start { get; init; }

    public IReadOnlyList<LimitApproach> Limits { get; init; } = [];

    /// <summary>If set, receives each point that is higher than all before it.</summary>
    public List<PassedPoint>? Ascent { get; init; }

    public override bool TryEvaluate(
        ReadOnlySpan<double> point,
        out double value,
        Span<double> gradient,
        Span<double> hessian
    )
    {
        value = likelihood.Parts is [var only]
            ? Sum(only, point, gradient, hessian)
            : SumParts(point, gradient, hessian);
        if (!double.IsFinite(value))
            return false;
        MeasureAt(point, value, hessian);
        if (Ascent is not null && (Ascent.Count == 0 || value > Ascent[^1].Value))
            Ascent.Add(new(point.ToArray(), value));
        return true;
    }

    public override void GetParameters(ReadOnlySpan<double> point, Frame frame, Span<double> parameters)
    {
        ParameterRange[] ranges = likelihood.Ranges;
        for (int i = 0; i < ranges.Length; i++)
            parameters[i] = ranges[i].ToValue(point[i]);
    }

    // A logarithm or a logit has no units, and beside a limit its derivatives would suggest far too long a scale.
    public override void GetScales(ReadOnlySpan<double> point, Span<double> scales)
    {
        base.GetScales(point, scales);
        for (int i = 0; i < scales.Length; i++)
        {
            // A coefficient's own size is its scale along a valley, as an intercept's is beside calendar years.
            double longest = likelihood.Ranges[i].IsBounded ? 1 : longestScales[i] + Math.Abs(point[i]);
            scales[i] = Math.Min(scales[i], longest);
        }
    }

    public override bool TryGetStart(Span<double> point)
    {
        Start?.CopyTo(point);
        return Start is not null;
    }

    public override Edge Locate(ReadOnlySpan<double> point)
    {
        foreach (LimitApproach limit in Limits)
        {
            if (limit.Locate(point) is { IsRemote: true } edge)
                return edge;
        }

        for (int i = 0; i < point.Length; i++)
        {
            ParameterRange range = likelihood.Ranges[i];
            if (
                range.IsBounded
                && (Math.Abs(point[i]) > FarthestLogarithm || !likelihood.Parameters[i].Allows(range.ToValue(point[i])))
            )
                return Edge.Reached(null);
        }

        return base.Locate(point);
    }

    // Notes the rounding error of a value, and the scales that its curvatures allow.
    private void MeasureAt(ReadOnlySpan<double> point, double value, ReadOnlySpan<double> hessian)
    {
        Cancelled = 0;
        foreach (LimitApproach limit in Limits)
            Cancelled += limit.RoundingAt(point);
        double change = Math.Max(likelihood.Observations, Math.Abs(value));
        for (int i = 0; i < point.Length; i++)
        {
            // Each row rounds a coefficient's term afresh, and the squares of their scores add up to its curvature.
            double curvature = Math.Abs(hessian[i * (point.Length + 1)]);
            if (!double.IsFinite(curvature))
                continue;
            Cancelled += Precision * Math.Abs(point[i]) * Math.Sqrt(curvature);
            longestScales[i] = LongestScale * Math.Sqrt(change / curvature);
        }
    }

    private double Sum(DataRows.Block part, ReadOnlySpan<double> point, Span<double> gradient, Span<double> hessian)
    {
        double value = 0;
        gradient.Clear();
        hessian.Clear();
        likelihood.Sum.Accumulate(part.Columns, part.Weights.Span, point, [], ref value, gradient, hessian);
        return value;
    }

    private double SumParts(ReadOnlySpan<double> point, Span<double> gradient, Span<double> hessian)
    {
        DataRows.Block[] parts = likelihood.Parts;
        int size = Dimension;
        int stride = 1 + size + (size * size);
        double[] at = point.ToArray();
        double[] all = terms ??= new double[parts.Length * stride];
        Workers.Run(parts.Length, threads, i =>
        {
            Span<double> own = all.AsSpan(i * stride, stride);
            own[0] = Sum(parts[i], at, own.Slice(1, size), own[(1 + size)..]);
        });
        Span<double> total = all.AsSpan(0, stride);
        for (int i = 1; i < parts.Length; i++)
            Rows.AddMultiple(total, all.AsSpan(i * stride), 1);
        total.Slice(1, size).CopyTo(gradient);
        total[(1 + size)..].CopyTo(hessian);
        return total[0];
    }
}
