using Continuation.Numerics;

namespace Continuation.Likelihood;

/// <summary>
/// A quantile x(θ), defined by holding the log L(x, θ) of the smaller tail at its level. Its derivatives follow from
/// L's, and its value from Newton's method, started where the last point's derivatives lead.
/// </summary>
internal sealed class ImplicitQuantile : PointFunction
{
    // One more Newton step from this miss in L leaves only rounding, so that step needs no evaluation.
    private const double Miss = 1e-9;

    // A miss below this that no longer falls is the rounding of the formula, far out towards a limit.
    private const double NoisyMiss = 1e-5;

    // Newton's method doubles its digits, so a start that needs more steps than this was not close.
    private const int MostSteps = 6;

    private readonly TailFunction tail;
    private readonly bool isUpper;
    private readonly double level;
    private readonly int size;
    private readonly double[] tailGradient;
    private readonly double[] tailHessian;

    // The last point at which the quantile was smooth, and its derivatives there.
    private readonly double[] last;
    private readonly double[] slopes;
    private readonly double[] curvatures;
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
    }

    public override double At(ReadOnlySpan<double> point)
    {
        if (IsLast(point))
            return value;
        double x = Solve(point[..size]);
        if (double.IsFinite(x) && tailGradient[size] != 0 && IsFinite(tailGradient) && IsFinite(tailHessian))
            Remember(point[..size], x);
        return x;
    }

    public override double Differentiate(ReadOnlySpan<double> point, Span<double> gradient, Span<double> hessian)
    {
        At(point);
        if (!IsLast(point))
            return double.NaN;
        slopes.CopyTo(gradient);
        if (!hessian.IsEmpty)
            curvatures.CopyTo(hessian);
        return IsFinite(slopes) && IsFinite(curvatures) ? value : double.NaN;
    }

    private static bool IsFinite(double[] values) => Array.TrueForAll(values, double.IsFinite);

    private bool IsLast(ReadOnlySpan<double> point) => isKnown && point[..size].SequenceEqual(last);

    private double Excess(ReadOnlySpan<double> point, double x) =>
        tail(point, x, isUpper, tailGradient, tailHessian) - level;

    // Leaves the tail's derivatives at the root.
    private double Solve(ReadOnlySpan<double> point)
    {
        double x = Predict(point);
        double miss = double.PositiveInfinity;
        for (int step = 0; step < MostSteps; step++)
        {
            double excess = Excess(point, x);

            // The step is taken in log(−L), which stays steep where L levels off at 0.
            double next = x - (Special.Log1P(excess / level) * (level + excess) / tailGradient[size]);
            if (!double.IsFinite(next))
                break;
            bool hasStalled = miss < NoisyMiss && Math.Abs(excess) is var now && now < NoisyMiss && now > miss / 2;
            miss = Math.Abs(excess);
            if (miss <= Miss || hasStalled || next == x)
                return next;
            x = next;
        }

        double[] at = point.ToArray();
        x = MonotoneRoot.Find(trial => isUpper ? -Excess(at, trial) : Excess(at, trial), value, width);
        Excess(point, x);
        return x;
    }

    private double Predict(ReadOnlySpan<double> point)
    {
        double change = 0;
        for (int i = 0; i < size; i++)
        {
            double slope = slopes[i];
            for (int j = 0; j < size; j++)
                slope += 0.5 * curvatures[(i * size) + j] * (point[j] - last[j]);
            change += slope * (point[i] - last[i]);
        }

        return double.IsFinite(change) ? value + change : value;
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
        for (int i = 0; i < size; i++)
            slopes[i] = -tailGradient[i] / byX;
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
