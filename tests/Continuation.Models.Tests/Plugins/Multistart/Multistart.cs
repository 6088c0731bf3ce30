using Continuation.Likelihood;
using Continuation.Models.Plugins;
using MathNet.Numerics;
using MathNet.Numerics.LinearAlgebra;
using MathNet.Numerics.Optimization;
using Real = Continuation.Differentiation.Real;

namespace Continuation.Models.Tests.Plugins;

/// <summary>
/// A search that shares nothing with the product's but the author's formulas: Math.NET's Nelder–Mead from random
/// starts, in logs and logits, with each end checked by differences.
/// </summary>
internal sealed class Multistart(DistributionModel model, Sample sample)
{
    private const double Step = 2e-4;

    // A maximum that is flatter than this cannot be told from a ridge by differences.
    private const double LeastCurvature = 2e-3;

    private readonly Observation[] rows = [.. sample.GetObservations()];
    private readonly double spread = (sample.Maximum - sample.Minimum) / 4;

    /// <summary>The interior maxima that are found from about these parameters.</summary>
    public List<(double Value, string Place)> FindMaxima(double[] parameters, int starts, Random random)
    {
        List<(double, string)> found = [];
        for (int start = 0; start < starts; start++)
        {
            double width = 1.5 * start / starts;
            double[] from = [.. ToCoordinates(parameters).Select(u => u + (width * ((4 * random.NextDouble()) - 2)))];
            if (
                double.IsFinite(At(from))
                && Climb(Climb(from, 0.3), 0.01) is var end
                && IsTrustworthy(end)
                && IsMaximum(end)
            )
                found.Add((At(end), string.Join(", ", end)));
        }

        return found;
    }

    /// <summary>The log-likelihood at these parameters, and the most that a local search gains on it.</summary>
    public (double Value, double Gain) Polish(double[] parameters)
    {
        double[] from = ToCoordinates(parameters);
        return (At(from), At(Climb(from, 1e-5)) - At(from));
    }

    private double[] Climb(double[] from, double size)
    {
        (double[] best, double highest) = (from, At(from));
        IObjectiveFunction loss = ObjectiveFunction.Value(u =>
        {
            double value = At([.. u]);
            (best, highest) = value > highest ? ([.. u], value) : (best, highest);
            return double.IsFinite(value) ? -value : 1e100;
        });
        try
        {
            NelderMeadSimplex.Minimum(
                loss,
                CreateVector.Dense([.. from]),
                CreateVector.Dense(from.Length, size),
                1e-14,
                250 * from.Length
            );
        }
        catch (MaximumIterationsException)
        {
            // The best point so far is judged like any other.
        }

        return best;
    }

    // Further out these plain formulas underflow or cancel, and their rounding errors have maxima of their own.
    private bool IsTrustworthy(double[] u) =>
        u.Select(
                (x, i) =>
                    model.Parameters[i].Kind switch
                    {
                        ParameterKind.Location => 0,
                        ParameterKind.Scale => (x - Math.Log(spread)) / 2,
                        ParameterKind.Real when !IsSignedShare(i) => Math.Asinh(x),
                        _ => x,
                    }
            )
            .All(depth => Math.Abs(depth) < 5);

    private bool IsMaximum(double[] u)
    {
        double Moved(int i, int a, int j, int b) =>
            At([.. u.Select((x, k) => x + (Step * ((k == i ? a : 0) + (k == j ? b : 0))))]);
        Vector<double> slope = CreateVector.Dense(u.Length, i => (Moved(i, 1, i, 0) - Moved(i, -1, i, 0)) / (2 * Step));
        Matrix<double> information = CreateMatrix.Dense(u.Length, u.Length, (i, j) =>
            (Moved(i, 1, j, -1) + Moved(i, -1, j, 1) - Moved(i, 1, j, 1) - Moved(i, -1, j, -1)) / (4 * Step * Step)
        );
        return information.ForAll(double.IsFinite)
            && information.Evd(Symmetricity.Symmetric).EigenValues.Min(value => value.Real) > LeastCurvature
            && information.Solve(slope).InfinityNorm() < 1e-3;
    }

    private bool IsSignedShare(int i) => model.Parameters[i].GetEnds() == (-1, 1);

    private double[] ToCoordinates(double[] parameters) =>
        [
            .. parameters.Select(
                (p, i) =>
                    model.Parameters[i].Kind switch
                    {
                        ParameterKind.Positive or ParameterKind.Scale => Math.Log(p),
                        ParameterKind.Probability => SpecialFunctions.Logit(p),
                        ParameterKind.Location => p / spread,
                        _ when IsSignedShare(i) => 2 * Math.Atanh(p),
                        _ => p,
                    }
            ),
        ];

    private double At(double[] coordinates)
    {
        Real[] p =
        [
            .. coordinates.Select(
                (u, i) =>
                    (Real)(
                        model.Parameters[i].Kind switch
                        {
                            ParameterKind.Positive or ParameterKind.Scale => Math.Exp(u),
                            ParameterKind.Probability => SpecialFunctions.Logistic(u),
                            ParameterKind.Location => u * spread,
                            _ when IsSignedShare(i) => Math.Tanh(u / 2),
                            _ => u,
                        }
                    )
            ),
        ];
        (Real lower, Real upper) = model.Support(p);
        double sum = 0;
        foreach (Observation row in rows)
        {
            bool isExact = row.Lower == row.Upper;
            if (row.Lower > upper.Value || (isExact && row.Lower < lower.Value))
                return double.NegativeInfinity;
            sum +=
                row.Count
                * (
                    isExact ? model.LogDensity(row.Lower, p).Value
                    : row.Lower <= lower.Value && !model.IsDiscrete ? 0
                    : model.LogSurvival(row.Lower, p).Value.Value
                );
        }

        return double.IsFinite(sum) ? sum : double.NegativeInfinity;
    }
}
