using Continuation.Differentiation;
using Continuation.Likelihood;
using MathNet.Numerics.LinearAlgebra;

namespace Continuation.Models.Plugins;

/// <summary>The scales and edges of a plugin's likelihood. Nothing is known of its shape, so they are read from its derivatives.</summary>
internal sealed class Terrain(CompiledModel model, StandardSample data)
{
    // A unitless coordinate beyond this may be on its way to a limit.
    private const double Remote = 4;

    private readonly ParameterKind[] kinds = model.Code.Kinds;
    private readonly double[] sketchWeights = [.. data.Sketch.Select(_ => 1.0 / data.Sketch.Length)];
    private readonly double[] scaledPoint = [.. model.Code.Kinds.Select(_ => double.NaN)];
    private readonly double[] latestScales = new double[model.Dimension];

    private double LeastGap => field > 0 ? field : field = FindLeastGap();

    /// <summary>Whether the support at a point allows the sample.</summary>
    public bool Covers(ReadOnlySpan<double> point)
    {
        if (!model.Traits.LowerMoves && !model.Traits.UpperMoves)
            return data.Sample.LowerEndpointLimit >= model.Traits.SupportMinimum && data.Sample.UpperEndpointLimit <= model.Traits.SupportMaximum;
        (double lower, double upper) = model.Code.SupportAt(model.Chart.Parameters(point, data.Extremes));
        return lower <= data.Extremes.Low && upper >= data.Extremes.High;
    }

    /// <summary>A coordinate's natural unit, or less if that would change one observation's log density by several units.</summary>
    public void GetScales(ReadOnlySpan<double> point, Span<double> scales)
    {
        if (!point.SequenceEqual(scaledPoint))
        {
            int size = point.Length;
            Span<double> gradient = stackalloc double[size], hessian = stackalloc double[size * size];
            double value = 0;
            model.Density.Accumulate(data.Sketch, [], sketchWeights, point, data.Constants, ref value, gradient, hessian);
            for (int i = 0; i < size; i++)
            {
                double natural = NaturalScale(point, i), curvature = Math.Abs(hessian[i * (size + 1)]) * natural * natural;
                latestScales[i] = double.IsFinite(curvature) ? natural / Math.Sqrt(1 + (curvature / 16)) : natural;
            }

            point.CopyTo(scaledPoint);
        }

        latestScales.CopyTo(scales);
    }

    /// <summary>Whether the distribution has a spike, touches the sample with an end, or has a parameter beyond all reason.</summary>
    public bool IsDegenerate(ReadOnlySpan<double> point)
    {
        Extremes<double> extremes = data.Extremes;
        double logSize = Math.Log(Math.Max(extremes.Range, Math.Abs(extremes.High)));

        // In the data's own units a parameter declared unitless may be a power of the unit.
        double allowance = model.Traits.Stretches ? 0 : 4 * Math.Abs(logSize);
        for (int i = 0; i < point.Length; i++)
        {
            bool isBeyond = kinds[i] switch
            {
                ParameterKind.Location => model.Chart.Length(i, point, extremes) < Math.Max(1e-4 * LeastGap, 1e-13 * Math.Abs(point[i]))
                    || Math.Abs(point[i] - extremes.Low) > 1e4 * extremes.Range,
                ParameterKind.Scale or ParameterKind.LogScale => point[i] > logSize + 50 || point[i] < Math.Log(LeastGap) - 50,
                ParameterKind.Probability => Math.Abs(point[i]) > 20,
                _ => Math.Abs(Depth(point, i)) > 40 + allowance,
            };
            if (isBeyond)
                return true;
        }

        if (!model.Traits.LowerMoves && !model.Traits.UpperMoves)
            return false;
        (double lower, double upper) = model.Code.SupportAt(model.Chart.Parameters(point, extremes));
        return (model.Traits.LowerMoves && extremes.Low - lower < Closest(point, model.Traits.LowerCarrier, extremes.Low))
            || (model.Traits.UpperMoves && upper - extremes.High < Closest(point, model.Traits.UpperCarrier, extremes.High));
    }

    public bool IsRemote(ReadOnlySpan<double> point)
    {
        for (int i = 0; i < point.Length; i++)
        {
            if (Math.Abs(Depth(point, i)) > Remote)
                return true;
        }

        return false;
    }

    /// <summary>The edge on which a remote coordinate's profile has neither slope nor curvature left, if there is one.</summary>
    public Edge FindPlateau(ReadOnlySpan<double> point, ReadOnlySpan<double> gradient, ReadOnlySpan<double> hessian)
    {
        int size = point.Length;
        Matrix<double> matrix = Matrix<double>.Build.Dense(size, size);
        Vector<double> slopes = Vector<double>.Build.Dense(size);
        for (int i = 0; i < size; i++)
        {
            slopes[i] = gradient[i] * NaturalScale(point, i);
            for (int j = 0; j < size; j++)
                matrix[i, j] = hessian[(i * size) + j] * NaturalScale(point, i) * NaturalScale(point, j);
        }

        // With C the inverse Hessian, the profile of coordinate i has curvature 1/Cᵢᵢ and slope (Cg)ᵢ/Cᵢᵢ.
        Matrix<double> inverse = matrix.Inverse();
        Vector<double> step = inverse * slopes;
        double flat = 1e-4 + (1e-9 * data.Sample.Count);
        Edge edge = default;
        for (int i = 0; i < size; i++)
        {
            bool isFlat = Math.Abs(Depth(point, i)) > Remote && !(1 + Math.Abs(step[i]) > flat * Math.Abs(inverse[i, i]));
            if (isFlat && edge.Boundary is null)
                edge = Edge.Reached(model.Relatives.LimitOf(i, Math.Sign(Depth(point, i))));
        }

        return edge;
    }

    /// <summary>Whether the density behaves as distance^a with a ≤ 1 at a moving end: the non-regular case.</summary>
    public bool PressesOnEnd(ReadOnlySpan<double> point)
    {
        Real[] p = model.Chart.Parameters(point, data.Extremes);
        (double lower, double upper) = model.Code.SupportAt(p);
        double middle = data.Standardize(data.Sketch[data.Sketch.Length / 2]);
        double Near(double end, double share) => model.Code.LogDensity(end + (share * (middle - end)), p).Value;
        bool Presses(double end) => double.IsFinite(end) && Near(end, 1e-6) - Near(end, 1e-7) <= 1.0001 * Math.Log(10);
        return (model.Traits.LowerMoves && Presses(lower)) || (model.Traits.UpperMoves && Presses(upper));
    }

    // How many e-folds a coordinate lies from an ordinary value, with its sign.
    private double Depth(ReadOnlySpan<double> point, int i) => kinds[i] switch
    {
        ParameterKind.Location => Math.Asinh((point[i] - data.Extremes.Low) / data.Extremes.Range),
        ParameterKind.Scale or ParameterKind.LogScale => point[i] - Math.Log(data.Extremes.Range),
        ParameterKind.Real => Math.Asinh(point[i]),
        _ => point[i],
    };

    private double NaturalScale(ReadOnlySpan<double> point, int i) => kinds[i] switch
    {
        ParameterKind.Location => model.Chart.Length(i, point, data.Extremes),
        ParameterKind.Real => 0.5 * double.Hypot(1, point[i]),
        _ => 1,
    };

    private double Closest(ReadOnlySpan<double> point, int carrier, double limit) => carrier < 0
        ? 1e-6 * LeastGap
        : (1e-9 * Math.Min(model.Chart.Length(carrier, point, data.Extremes), data.Extremes.Range))
            + (1e-12 * (Math.Abs(limit) + Math.Abs(point[carrier])));

    private double FindLeastGap()
    {
        double gap = data.Extremes.Range * data.Frame.Unit;
        Sample sample = data.Sample;
        foreach (ObservationGroup group in (ReadOnlySpan<ObservationGroup>)[sample.Exact, sample.RightCensored, sample.LeftCensored, sample.IntervalCensored])
        {
            ReadOnlySpan<double> values = group.Values;
            for (int i = 1; i < values.Length; i++)
                gap = values[i] > values[i - 1] ? Math.Min(gap, values[i] - values[i - 1]) : gap;
        }

        return gap / data.Frame.Unit;
    }
}
