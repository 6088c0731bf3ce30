using Continuation.Differentiation;

namespace Continuation.Models.Plugins;

/// <summary>
/// The censored part of a log-likelihood for a model with no survival function, by integrating its density.
/// </summary>
/// <remarks>
/// Each integral runs outward from a fixed point of the support, over x = start ± y/(1 + y/W) for y in (0, ∞), where W
/// is the distance to the far end. W is part of the recorded formula, so the derivatives are exact also when that end
/// moves. The rule is the trapezoid in t with y = s·exp(π/2·sinh t), which is double exponential at both ends, finite
/// or not.
/// </remarks>
internal sealed class TailQuadrature
{
    // The last level has some 2,300 nodes in all, which bounds the work.
    private const int LevelCount = 7;

    // Halving the spacing doubles the digits, so the finer of two sums that agree this well is good to rounding.
    private const double Agreement = 1e-8;

    // The rule's range in t. Its nodes run from 2e-19 to 4e50 first steps, which covers a heavy tail.
    private const double FirstT = -4;
    private const double LastT = 5;

    // An end this many first steps away counts as infinite, which keeps ∞ out of the derivatives.
    private const double UnboundedWidth = 1e100;

    // A term this far below the reference adds nothing, and its derivatives could be 0·∞.
    private const double NegligibleLogTerm = -200;

    // Nearer a moving end than this share of x, the distance to it is rounding noise, which differentiation magnifies.
    private const double EndClearance = 1e-10;

    // The first step is quartered, down to 1e-12 of its length, until the log density changes by less than this.
    private const double ModestLogChange = 3;
    private const int MostQuarterings = 20;

    // The start, bound, heading, first step and reference of one piece follow the model's own constants.
    private const int PieceConstantCount = 5;

    private static readonly (double[] Nodes, double[] Weights)[] Levels =
    [
        .. Enumerable.Range(0, LevelCount).Select(MakeLevel),
    ];

    private readonly CompiledModel model;
    private readonly StandardSample data;
    private readonly double[] constants;

    public TailQuadrature(CompiledModel model, StandardSample data)
    {
        this.model = model;
        this.data = data;
        constants = [.. data.Constants, 0, 0, 0, 0, 0];
    }

    public static SumFormula Record(CompiledModel model) =>
        SumFormula.Record(1, model.Dimension, CompiledModel.ConstantCount + PieceConstantCount, (node, v, c) =>
            Integrand(model, node[0], v, c)
        );

    private static Real Integrand(CompiledModel model, Real node, ReadOnlySpan<Real> v, ReadOnlySpan<Real> c)
    {
        Real[] p = model.Parameters(v, c);
        (Real start, Real bound, Real heading, Real step, Real reference) = (c[^5], c[^4], c[^3], c[^2], c[^1]);
        (Real lower, Real upper) = model.Code.Support(p);
        Real room = Real.IfPositive(heading, upper - start, start - lower),
            width = heading * (bound - start);
        width = Real.IfPositive(width - room, room, width);
        Real y = step * node,
            squeeze = 1 + (y * Real.IfPositive(UnboundedWidth - (width / step), 1 / width, 0));
        Real x = start + (heading * y / squeeze);
        Real logTerm = model.Code.LogDensity(x, p) - reference + Real.Log(step) - (2 * Real.Log(squeeze));
        Real term = Real.IfPositive(logTerm - NegligibleLogTerm, Real.Exp(logTerm), 0);

        term = Real.IfPositive(
            x - lower - (model.Properties.LowerMoves ? EndClearance * (Real.Abs(x) + step) : 0),
            term,
            0
        );
        return Real.IfPositive(
            upper - x - (model.Properties.UpperMoves ? EndClearance * (Real.Abs(x) + step) : 0),
            term,
            0
        );
    }

    /// <summary>Adds the log probability of every censored observation, and its derivatives.</summary>
    public void Accumulate(ReadOnlySpan<double> point, ref double value, Span<double> gradient, Span<double> hessian)
    {
        Real[] p = model.WorkingCoordinates.Parameters(point, data.EndpointLimits);
        foreach ((double from, double to, double count) in data.Sample.CensoredRows())
        {
            if (double.IsFinite(value))
                Between(point, p, data.Standardize(from), data.Standardize(to))
                    .AddLog(count, ref value, gradient, hessian);
        }
    }

    /// <summary>The probability between two standardised values, at a point whose parameters are p.</summary>
    public ScaledSum Between(ReadOnlySpan<double> point, Real[] p, double from, double to)
    {
        double start = Math.Clamp(data.Center, from, to);
        double height = model.Code.LogDensity(start, p).Value;
        double reference = height + Math.Log(Math.Min(data.Spread, to - from));
        var total = new ScaledSum(point.Length, reference);
        foreach (double bound in (ReadOnlySpan<double>)[from, to])
        {
            if (bound != start)
                total.Add(
                    Integrate(
                        point,
                        [start, bound, Math.Sign(bound - start), FirstStep(p, start, bound, height), reference]
                    )
                );
        }

        return total;
    }

    // Level 0 has spacing 1/4 on [−4, 5], since coarser sums can agree by chance. Each later one has the points halfway
    // between all the earlier ones.
    private static (double[], double[]) MakeLevel(int level)
    {
        double spacing = Math.ScaleB(1, -2 - level);
        double[] t =
        [
            .. Enumerable
                .Range(0, (int)((LastT - FirstT) / spacing) + 1)
                .Where(i => level == 0 || i % 2 == 1)
                .Select(i => (i * spacing) + FirstT),
        ];
        double[] nodes = [.. t.Select(at => Math.Exp(Math.PI / 2 * Math.Sinh(at)))];
        return (nodes, [.. t.Select((at, i) => spacing * Math.PI / 2 * Math.Cosh(at) * nodes[i])]);
    }

    // A distance over which the density changes by a modest factor.
    private double FirstStep(Real[] p, double start, double bound, double height)
    {
        double step = Math.Min(Math.Max(data.Spread, Math.Abs(start - data.Center)), Math.Abs(bound - start));
        double heading = Math.Sign(bound - start);
        for (
            int i = 0;
            i < MostQuarterings
                && !(Math.Abs(model.Code.LogDensity(start + (heading * step / 2), p).Value - height) < ModestLogChange);
            i++
        )
            step /= 4;
        return step;
    }

    private ScaledSum Integrate(ReadOnlySpan<double> point, ReadOnlySpan<double> piece)
    {
        piece.CopyTo(constants.AsSpan(CompiledModel.ConstantCount));
        var sum = new ScaledSum(point.Length, piece[^1]);
        for (int level = 0; level < LevelCount; level++)
        {
            double coarser = sum.Scaled;
            sum.Multiply(0.5);
            (double[] nodes, double[] weights) = Levels[level];
            sum.Accumulate(model.Tails.Integrand, nodes, weights, point, constants);
            if (level > 0 && !(Math.Abs(sum.Scaled - coarser) > Agreement * sum.Scaled))
                break;
        }

        return sum;
    }
}
