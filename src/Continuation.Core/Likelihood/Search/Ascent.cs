using Continuation.LinearAlgebra;

namespace Continuation.Likelihood;

internal enum AscentEnd
{
    Maximum,

    /// <summary>A maximum at which the surface is not smooth, as on a kink of a censored likelihood.</summary>
    Kink,

    /// <summary>It reached an edge, or was still climbing far from where it began.</summary>
    RanOff,

    Failed,
}

/// <summary>Newton's method made to climb: shifted where the surface is not concave, and shortened where it would descend.</summary>
internal readonly ref struct Ascent(Objective objective, Manifold? manifold = null)
{
    private const int MaximumIterations = 300;
    private const double LongestStep = 2;

    // The step that follows one this short is below rounding, since convergence is quadratic.
    private const double FinalStep = 2e-7;

    /// <summary>Moves <paramref name="point"/> uphill, and leaves the objective evaluated there to within rounding.</summary>
    /// <param name="point">The start, and then the end.</param>
    /// <param name="heldCoordinate">A coordinate to leave as it is, or −1.</param>
    public AscentEnd Climb(Span<double> point, int heldCoordinate = -1)
    {
        int size = point.Length;
        Span<double> scales = stackalloc double[size],
            gradient = stackalloc double[size],
            step = stackalloc double[size];
        Span<double> information = stackalloc double[size * size],
            trial = stackalloc double[size];
        if (manifold?.TryRestore(point) == false || !objective.TryEvaluate(point))
            return AscentEnd.Failed;
        var kinks = new Kinks(objective);
        double previousLength = double.PositiveInfinity;
        bool isOnWall = false;
        for (int iteration = 0; iteration < MaximumIterations; iteration++)
        {
            if (!TryGetLocalModel(point, scales, gradient, information))
                return AscentEnd.Failed;
            long held = kinks.Held | (heldCoordinate < 0 ? 0 : 1L << heldCoordinate);
            Hold(held, gradient, information);
            bool isConcave = FindStep(gradient, information, step);
            Hold(held, step, []);
            double length = Length(step),
                gain = 0,
                value = objective.Value,
                noise = 1e-13 * (Math.Abs(value) + 100);
            for (int i = 0; i < size; i++)
                gain += step[i] * gradient[i];
            bool isStalled = length > FinalStep && gain <= noise && length < 1e-4 && length > previousLength / 3;
            if (isConcave && (length <= FinalStep || isStalled))
            {
                if (
                    kinks.TryRelease(point, scales)
                    || (isStalled && TryPassInflection(point, step, scales, 0.01 / length, value + noise))
                )
                    continue;
                if (TryMove(point, step, scales, 1, trial))
                    trial.CopyTo(point);
                return EndAt(point, kinks.Held == 0 ? AscentEnd.Maximum : AscentEnd.Kink);
            }

            previousLength = length;
            double share = Math.Min(1, LongestStep / length),
                least = isConcave && gain <= 100 * noise ? value - (100 * noise) : value;
            for (
                int tries = 1;
                !(
                    TryMove(point, step, scales, share, trial)
                    && objective.TryEvaluate(trial)
                    && objective.Value > least
                );
                tries++
            )
            {
                // Steps that keep falling short zigzag across a kink, or start on one.
                if (
                    manifold is null
                    && tries == (iteration < 8 ? 5 : 1)
                    && kinks.TryMoveOnto(point, step, scales, share, trial)
                )
                    break;
                share *= 0.3;
                if (!(share * length > 1e-12))
                    return objective.TryEvaluate(point) ? EndAt(point, AscentEnd.Kink) : AscentEnd.RanOff;
            }

            trial.CopyTo(point);

            // Steps that each make up a good share of a very low value are still far below any maximum, and say nothing about one.
            isOnWall = value < 0 && objective.Value - value > 0.1 * (1e6 - value);
            if (iteration > 20 && !isOnWall && objective.Surface.Locate(point).IsReached)
                return AscentEnd.RanOff;
        }

        return isOnWall ? AscentEnd.Failed
            : previousLength > 1e-3 ? AscentEnd.RanOff
            : AscentEnd.Kink;
    }

    /// <summary>The gradient and negated Hessian of the latest evaluation, in scaled coordinates and along the manifold.</summary>
    public bool TryGetLocalModel(
        ReadOnlySpan<double> point,
        Span<double> scales,
        Span<double> gradient,
        Span<double> information
    )
    {
        int size = point.Length;
        objective.Surface.GetScales(point, scales);
        for (int i = 0; i < size; i++)
        {
            gradient[i] = objective.Gradient[i] * scales[i];
            for (int j = 0; j < size; j++)
                information[(i * size) + j] = -objective.Hessian[(i * size) + j] * scales[i] * scales[j];
        }

        return manifold?.TryReduce(point, gradient, information) != false;
    }

    private static void Hold(long coordinates, Span<double> vector, Span<double> matrix)
    {
        for (int i = 0; coordinates != 0; i++, coordinates >>>= 1)
        {
            if ((coordinates & 1) == 0)
                continue;
            vector[i] = 0;
            for (int j = 0; j < vector.Length && !matrix.IsEmpty; j++)
                matrix[(i * vector.Length) + j] = matrix[(j * vector.Length) + i] = i == j ? 1 : 0;
        }
    }

    private static bool FindStep(ReadOnlySpan<double> gradient, ReadOnlySpan<double> information, Span<double> step)
    {
        int size = gradient.Length;
        Span<double> factors = stackalloc double[information.Length];
        information.CopyTo(factors);
        gradient.CopyTo(step);
        if (Cholesky.TryFactor(factors, size))
        {
            Cholesky.Solve(factors, step);
            return true;
        }

        double largest = 1e-100;
        foreach (double entry in information)
            largest = Math.Max(largest, Math.Abs(entry));
        double shift = 1e-10 * largest;
        for (int attempt = 0; attempt < 30 && !TryFactorShifted(information, shift, factors, size); attempt++)
            shift *= 4;
        TryFactorShifted(information, 2 * shift, factors, size);
        Cholesky.Solve(factors, step);
        if (Length(step) > 1e-6)
            return false;

        // At a saddle there is no slope to follow. Inverse iteration finds the direction that curves upwards.
        for (int i = 0; i < size; i++)
            step[i] = 1.0 / (i + 1);
        for (int round = 0; round < 20; round++)
        {
            Cholesky.Solve(factors, step);
            double length = Length(step);
            for (int i = 0; i < size; i++)
                step[i] *= 0.25 / length;
        }

        return false;
    }

    private static double Length(ReadOnlySpan<double> vector)
    {
        double length = 0;
        foreach (double entry in vector)
            length = Math.Max(length, Math.Abs(entry));
        return length;
    }

    private static bool TryFactorShifted(ReadOnlySpan<double> matrix, double shift, Span<double> factors, int size)
    {
        matrix.CopyTo(factors);
        for (int i = 0; i < size; i++)
            factors[(i * size) + i] += shift;
        return Cholesky.TryFactor(factors, size);
    }

    // Newton's method stalls in rounding noise at a maximum, but also creeps up to a level inflection. Beyond that the surface rises.
    private bool TryPassInflection(
        Span<double> point,
        ReadOnlySpan<double> step,
        ReadOnlySpan<double> scales,
        double share,
        double level
    )
    {
        Span<double> beyond = stackalloc double[point.Length];
        bool rises =
            TryMove(point, step, scales, share, beyond) && objective.TryEvaluate(beyond) && objective.Value > level;
        if (rises)
            beyond.CopyTo(point);
        return objective.TryEvaluate(point) && rises;
    }

    private AscentEnd EndAt(ReadOnlySpan<double> point, AscentEnd end) =>
        objective.Surface.Locate(point).IsReached ? AscentEnd.RanOff : end;

    private bool TryMove(
        ReadOnlySpan<double> point,
        ReadOnlySpan<double> step,
        ReadOnlySpan<double> scales,
        double share,
        Span<double> trial
    )
    {
        for (int i = 0; i < point.Length; i++)
            trial[i] = point[i] + (share * step[i] * scales[i]);
        return manifold?.TryRestore(trial) != false;
    }
}
