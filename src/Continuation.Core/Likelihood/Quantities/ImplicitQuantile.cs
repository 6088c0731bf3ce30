using Continuation.Numerics;

namespace Continuation.Likelihood;

/// <summary>
/// A quantile x(θ), defined by holding the log L(x, θ) of the smaller tail at its level. Its derivatives follow from
/// L's, and its value from Halley's method, started where the last point's derivatives lead.
/// </summary>
/// <remarks>
/// One tail can cost more than a pass over the data, so each serves every x and θ that its derivatives reach.
/// </remarks>
internal sealed class ImplicitQuantile : PointFunction
{
    // Within this share of the length over which L bends, a quadratic misses its value by rounding and its slopes by
    // 1e-10. The rounding of a formula far out towards a limit is below it too.
    private const double Reach = 1e-5;

    // Halley's method trebles its digits, so a start that needs more steps than this was not close.
    private const int MostSteps = 6;

    private readonly TailFunction tail;
    private readonly bool isUpper;
    private readonly double level;
    private readonly int size;
    private readonly double[] tailGradient;
    private readonly double[] tailHessian;

    // The last point at which the quantile was smooth, its derivatives there, and how fast each coordinate bends it.
    private readonly double[] last;
    private readonly double[] slopes;
    private readonly double[] curvatures;
    private readonly double[] bends;
    private double value;
    private double width = 1;
    private bool isKnown;

    /// <param name="surface">A surface that has a <see cref="LikelihoodSurface.Tail"/>.</param>
    /// <param name="quantity">A quantile or a return level.</param>
    /// <param name="guess">Roughly its value, in the surface's frame.</param>
    public ImplicitQuantile(LikelihoodSurface surface, Quantity quantity, double guess)
        : base(surface)
    {
        tail = surface.Tail!;
        bool isGivenAbove = quantity.Kind == QuantityKind.ReturnLevel;
        double given = isGivenAbove ? 1 / quantity.Argument : quantity.Argument;
        isUpper = isGivenAbove == (given <= 0.5);
        level = Math.Log(Math.Min(given, 1 - given));
        value = guess;
        size = surface.Dimension;
        tailGradient = new double[size + 1];
        tailHessian = new double[(size + 1) * (size + 1)];
        last = new double[size];
        slopes = new double[size];
        curvatures = new double[size * size];
        bends = new double[size];
    }

    // The reciprocal of the length in x over which the latest tail changes markedly.
    private double Bend => Math.Abs(tailGradient[size]) + Math.Abs(tailHessian[^1] / tailGradient[size]);

    public override double At(ReadOnlySpan<double> point)
    {
        if (IsInReach(point))
            return Predict(point);
        double x = Solve(point[..size]);
        if (
            double.IsFinite(x)
            && tailGradient[size] != 0
            && VectorMath.AreFinite(tailGradient)
            && VectorMath.AreFinite(tailHessian)
        )
            Remember(point[..size], x);
        return x;
    }

    public override double Differentiate(ReadOnlySpan<double> point, Span<double> gradient, Span<double> hessian)
    {
        double x = At(point);
        if (!IsInReach(point))
            return double.NaN;
        for (int i = 0; i < size; i++)
            gradient[i] = slopes[i] + SlopeChange(point, i);
        if (!hessian.IsEmpty)
            curvatures.CopyTo(hessian);
        return VectorMath.AreFinite(slopes) && VectorMath.AreFinite(curvatures) ? x : double.NaN;
    }

    private bool IsInReach(ReadOnlySpan<double> point)
    {
        double distance = 0;
        for (int i = 0; i < size; i++)
            distance += Math.Abs(point[i] - last[i]) * bends[i];
        return isKnown && distance <= Reach;
    }

    private double Excess(ReadOnlySpan<double> point, double x) =>
        tail(point, x, isUpper, tailGradient, tailHessian) - level;

    // The step is taken in log(−L), which stays steep where L levels off at 0.
    private double Step(double excess)
    {
        double logSlope = tailGradient[size] / (level + excess);
        double newton = -Special.Log1P(excess / level) / logSlope;
        double damping = 1 + (0.5 * newton * ((tailHessian[^1] / tailGradient[size]) - logSlope));
        return damping > 0 ? newton / damping : newton;
    }

    private bool IsLastStep(double excess) => Math.Abs(excess / tailGradient[size]) * Bend <= Reach;

    // Leaves the tail's derivatives at the root.
    private double Solve(ReadOnlySpan<double> point)
    {
        double x = Predict(point) is var predicted && double.IsFinite(predicted) ? predicted : value;
        for (int step = 0; step < MostSteps; step++)
        {
            double excess = Excess(point, x);
            double next = x + Step(excess);
            if (!double.IsFinite(next))
                break;
            if (IsLastStep(excess) || next == x)
                return Finish(x, excess);
            x = next;
        }

        double[] at = point.ToArray();
        double Rising(double trial) =>
            Excess(at, trial) is var excess && IsLastStep(excess) ? 0
            : isUpper ? -excess
            : excess;

        // A mass at infinity can keep the tail from its level everywhere.
        if (Rising(double.MaxValue) < 0)
            return double.PositiveInfinity;
        x = MonotoneRoot.Find(Rising, value, width);
        return Excess(point, x) is var miss && IsLastStep(miss) ? Finish(x, miss) : x;
    }

    private double Finish(double x, double excess)
    {
        double step = Step(excess);
        for (int i = 0; i <= size; i++)
            tailGradient[i] += step * tailHessian[(size * (size + 1)) + i];
        return x + step;
    }

    private double Predict(ReadOnlySpan<double> point)
    {
        double change = 0;
        for (int i = 0; i < size; i++)
            change += (slopes[i] + (0.5 * SlopeChange(point, i))) * (point[i] - last[i]);
        return value + change;
    }

    private double SlopeChange(ReadOnlySpan<double> point, int i)
    {
        double change = 0;
        for (int j = 0; j < size; j++)
            change += point[j] == last[j] ? 0 : curvatures[(i * size) + j] * (point[j] - last[j]);
        return change;
    }

    // xᵢ = −Lᵢ/Lₓ, and xᵢⱼ = −(Lᵢⱼ + Lᵢₓxⱼ + Lⱼₓxᵢ + Lₓₓxᵢxⱼ)/Lₓ.
    private void Remember(ReadOnlySpan<double> point, double x)
    {
        point.CopyTo(last);
        value = x;
        isKnown = true;
        double byX = tailGradient[size];
        width = 1 / Math.Abs(byX);
        ReadOnlySpan<double> mixed = tailHessian.AsSpan(size * (size + 1));
        Surface.GetScales(point, bends);
        for (int i = 0; i < size; i++)
        {
            slopes[i] = -tailGradient[i] / byX;
            bends[i] = (1 / bends[i]) + Math.Abs(slopes[i] * Bend);
        }

        for (int i = 0; i < size; i++)
        {
            for (int j = 0; j < size; j++)
            {
                double throughX = (mixed[i] * slopes[j]) + ((mixed[j] + (mixed[size] * slopes[j])) * slopes[i]);
                curvatures[(i * size) + j] = -(tailHessian[(i * (size + 1)) + j] + throughX) / byX;
            }
        }
    }
}
